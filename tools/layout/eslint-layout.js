import { noCyclesRule } from './eslint-cycles.js';
import { floorsRule } from './eslint-floors.js';
import { readLibraries } from './libraries.js';

const NO_TERMINAL = [
  'argv',
  'cwd',
  'exit',
  'exitCode',
  'on',
  'once',
  'stderr',
  'stdin',
  'stdout',
].map((property) => ({
  object: 'process',
  property,
  message: 'A tool takes options and returns data. The process belongs to libs/cli.',
}));

/**
 * The rules of docs/architecture.md. `tests` may import what they like, though not in a circle.
 * @type {(root: string, tests: string[]) => import('eslint').Linter.Config[]}
 */
export function layoutRules(root, tests) {
  const libraries = readLibraries(root);
  const rules = { floors: floorsRule(root, libraries), 'no-cycles': noCyclesRule(root) };
  const tools = libraries.filter(({ tags }) => tags.includes('tool'));
  return [
    { plugins: { layout: { rules } }, rules: { 'layout/no-cycles': 'error' } },
    {
      files: ['{libs,apps}/**/*.{ts,tsx,js}'],
      ignores: tests,
      rules: { 'layout/floors': 'error' },
    },
    {
      files: tools.map(({ name }) => `libs/${name}/**/*.ts`),
      ignores: tests,
      rules: { 'no-console': 'error', 'no-restricted-properties': ['error', ...NO_TERMINAL] },
    },
  ];
}
