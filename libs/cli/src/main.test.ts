import { expect, test } from 'vitest';
import { commands } from './commands';
import { createProject } from '../../toolkit/src/test/project';
import { runTenon, spawnTenon } from './test/run-tenon';

test.each(Object.keys(commands))('%s has its own help', async (name) => {
  const { code, stdout } = await runTenon([name, '--help'], { cwd: '.' });
  expect(code).toBe(0);
  expect(stdout).toMatch(new RegExp(`^Usage: tenon ${name} `));
});

test.each([
  [['dif'], 'unknown command "dif" (did you mean diff?)'],
  [['constructor'], 'unknown command "constructor"'],
  [['openapi'], 'CONTRACT is missing'],
  [['openapi', 'a', 'b'], 'unexpected argument "b"'],
  [['openapi', 'a', '--chek'], 'unknown option --chek (did you mean --check?)'],
  [['openapi', 'a', '-o', '--check'], '-o needs a value'],
  [['openapi', 'a', '--force=no'], '--force takes no value'],
  [['openapi', 'a', '--format', 'xml'], '--format takes json or yaml, not "xml"'],
  [
    ['mock', 'package.json'],
    'package.json: is not a TypeScript or JavaScript module; tenon import',
  ],
  [['import', 'https://example.com/a'], 'https://example.com/a: is a URL'],
  [['diff', 'https://example.com/a', 'b'], 'https://example.com/a: is a URL'],
  [['diff', 'a', 'b', '--json', '--markdown'], '--json cannot go with --markdown'],
])('refuses %j in one line', async (argv, message) => {
  const { code, stdout, stderr } = await runTenon(argv, { cwd: '.' });
  expect([code, stdout]).toEqual([2, '']);
  expect(stderr.split('\n')).toEqual([expect.stringContaining(`tenon: ${message}`), '']);
});

const LARGE = `console.log('noise'); setInterval(() => {}, 1000);
  export default { a: { method: 'GET', path: '/a', responses: {}, description: 'x'.repeat(3e6) } };`;

test('gives a pipe all of its output and none of a module that prints and lingers', async () => {
  const { code, stdout, stderr } = await spawnTenon(
    ['openapi', 'c.ts'],
    createProject({ 'c.ts': LARGE }),
  ).done;
  expect([code, stderr]).toEqual([0, 'noise\n']);
  expect(JSON.parse(stdout).paths['/a'].get.description).toHaveLength(3e6);
});

test('is quiet when the pipe closes', async () => {
  const { child, done } = spawnTenon(['openapi', 'c.ts'], createProject({ 'c.ts': LARGE }));
  child.stdout.once('data', () => child.stdout.destroy());
  expect(await done).toMatchObject({ code: 0, stderr: 'noise\n' });
});

test("does not let a module's exit pass for success", async () => {
  const { code, stderr } = await spawnTenon(
    ['openapi', 'c.ts'],
    createProject({ 'c.ts': 'process.exit(0)' }),
  ).done;
  expect([code, stderr]).toEqual([2, expect.stringContaining('process.exit()')]);
});
