// A library imports only from libraries on a lower floor. Floors are tags in each project.json.
import { readdirSync, readFileSync } from 'node:fs';
import { builtinModules } from 'node:module';
import { join } from 'node:path';

/** @typedef {{ name: string, floor: number, runsAnywhere: boolean }} Library */

/** @type {(root: string, name: string) => Library} */
function readLibrary(root, name) {
  /** @type {{ tags: string[] }} */
  const { tags } = JSON.parse(readFileSync(join(root, 'libs', name, 'project.json'), 'utf8'));
  const floor = Number(tags.find((tag) => tag.startsWith('floor:'))?.slice('floor:'.length));
  if (!floor) throw new Error(`libs/${name}/project.json has no floor:N tag`);
  return { name, floor, runsAnywhere: tags.includes('runtime:any') };
}

/** @type {(library: Library, libraries: Library[]) => object[]} */
function restrictionsFor(library, libraries) {
  const below = libraries.filter(({ floor }) => floor < library.floor).map(({ name }) => name);
  const restrictions = [
    {
      regex: `^@tenon/(?!(${below.join('|')})$)`,
      message: `libs/${library.name} is on floor ${library.floor} and imports only from lower floors.`,
    },
    {
      regex: '^tenon-rest($|/)|^\\.\\./(.*/)?src/',
      message: 'Libraries import each other as @tenon/<name>.',
    },
  ];
  const nodeModules = {
    regex: `^(node:|(${builtinModules.join('|')})$)`,
    allowTypeImports: true,
    message: `libs/${library.name} also runs where there is no Node.`,
  };
  const packages = {
    regex: '^(?!\\.|@tenon/)',
    message: `libs/${library.name} has no dependencies.`,
  };
  return [
    ...restrictions,
    ...(library.runsAnywhere ? [nodeModules] : []),
    ...(['schema', 'core', 'server'].includes(library.name) ? [packages] : []),
  ];
}

/** @type {(root: string, tests: string[]) => import('eslint').Linter.Config[]} */
export const floorRules = (root, tests) => {
  const libraries = readdirSync(join(root, 'libs')).map((name) => readLibrary(root, name));
  /** @type {(files: string, patterns: object[]) => import('eslint').Linter.Config} */
  const restrict = (files, patterns) => ({
    files: [`${files}/**/*.{ts,tsx,js}`],
    ignores: tests,
    rules: { 'no-restricted-imports': ['error', { patterns }] },
  });
  return [
    ...libraries.map((library) =>
      restrict(`libs/${library.name}`, restrictionsFor(library, libraries)),
    ),
    restrict('apps', [
      { regex: '^@tenon/|/libs/', message: 'Examples import tenon-rest, as a user does.' },
    ]),
  ];
};
