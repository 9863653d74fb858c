import { expect, test } from 'vitest';
import { createProject } from '../../../../toolkit/src/test/project';
import { runTenon } from '../../test/run-tenon';
import { codesOf, report } from '../../test/json-report';
import { configOf, declare, PROFILE } from '../../../../reactive-tools/src/test/contracts';

test('passes sound contracts, a re-exported one once, and writes nothing', async () => {
  const project = createProject({
    'contracts/profile.contract.ts': PROFILE,
    'contracts/z.contract.ts': "export * from './profile.contract';",
  });
  expect(await runTenon(['validate'], project)).toEqual({
    code: 0,
    stdout: '✓ Validated Profile\n',
    stderr: '',
  });
  expect(project.has('generated')).toBe(false);
});

test('reports every module that does not load', async () => {
  const project = createProject({
    'contracts/a.contract.ts': declare('A', "shape: { a: 'strng' }"),
    'contracts/b.contract.ts': declare('B'),
    'contracts/c.contract.ts': 'export const = 1',
  });
  const { code, problems } = await report(['validate'], project);
  expect([code, ...problems.map(({ message }) => message)]).toEqual([
    1,
    expect.stringContaining("contracts/a.contract.ts: Contract A: a has the unknown type 'strng'"),
    expect.stringContaining('contracts/c.contract.ts:1'),
  ]);
});

test('finds names that differ only in case, and modules with no contract', async () => {
  const project = createProject({
    'contracts/a.contract.ts': declare('Card'),
    'contracts/b.contract.ts': declare('card'),
    'contracts/c.contract.ts': 'export const a = 1;',
  });
  expect(codesOf((await report(['validate'], project)).problems)).toEqual([
    'duplicate-name',
    'no-contract',
  ]);
});

test('holds contracts to requireIntent and maxComplexity', async () => {
  const project = createProject({
    'contracts/a.contract.ts': declare(
      'A',
      `intent: ' ', shape: {
      n: 'number',
      twice: derive((ctx) => ctx.n * 2, { dependencies: ['n'] }),
      size: derive((ctx) => (ctx.twice > 9 ? 'big' : 'small'), { dependencies: ['twice'] }),
    }`,
    ),
    'strict.ts': configOf('validation: { requireIntent: true, maxComplexity: 3 }'),
    'tenon.config.ts': configOf('validation: { maxComplexity: 4 }'),
  });
  expect((await runTenon(['validate'], project)).code).toBe(0);
  expect(await runTenon(['validate', '-c', 'strict.ts'], project)).toMatchObject({
    code: 1,
    stdout:
      '✗ A: has no intent, which requireIntent asks for\n✗ A: size has a complexity of 4, and maxComplexity is 3\n2 errors\n',
  });
});

test.each([
  [
    'a: derive((ctx) => ctx.b), b: derive((ctx) => ctx.a)',
    ['A: derived fields form a cycle: a → b → a'],
  ],
  ["n: 'number', a: derive((ctx) => ctx.m + 1)", ['A: a depends on m, which is not in the shape']],
  ["a: derive(async () => { throw new Error('no') })", ['A: a must be derived synchronously']],
  ['a: derive(() => hoursAgo(1))', ['A: a: hoursAgo is not defined']],
  ["a: derive(() => window.name, { preferredLayer: 'client' })", []],
  ["json: 'string', a: derive((ctx) => JSON.parse(ctx.json))", []],
])('tries { %s }', async (shape, messages) => {
  const project = createProject({ 'contracts/a.contract.ts': declare('A', `shape: { ${shape} }`) });
  const { problems } = await report(['validate'], project);
  expect(problems.map(({ message }) => message)).toEqual(messages);
});

test.each([
  [
    'export default { validation: { requireIntnt: true } }',
    'validation has no option "requireIntnt" (did you mean requireIntent?)',
  ],
  [
    "export default { validation: { maxComplexity: '3' } }",
    'validation.maxComplexity must be a whole number',
  ],
  ['export const config = {}', 'the default export must be an object'],
  [
    "export default { contracts: 'nowhere/*.ts' }",
    'no reactive contract is exported by nowhere/*.ts',
  ],
])('refuses the config %s', async (config, cause) => {
  const project = createProject({ 'tenon.config.ts': config });
  expect(await runTenon(['validate'], project)).toEqual({
    code: 2,
    stdout: '',
    stderr: expect.stringContaining(cause),
  });
});

test('says which options change nothing', async () => {
  const project = createProject({
    'contracts/a.contract.ts': declare('A'),
    'tenon.config.cjs':
      "module.exports = { optimization: { treeShaking: true }, integrations: { prisma: 'a' } }",
  });
  expect(await runTenon(['validate'], project)).toMatchObject({
    code: 0,
    stderr: 'warning: integrations.prisma has no effect: nothing is generated from it\n',
  });
});
