// These ask the real Nx about this repository.
import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { afterAll, expect, test, vi } from 'vitest';
import { readLibraries } from './libraries.js';

vi.setConfig({ testTimeout: 240_000 });

const root = resolve(import.meta.dirname, '../..');
const data = mkdtempSync(join(tmpdir(), 'tenon-nx-'));
afterAll(() => rmSync(data, { recursive: true, force: true }));

async function run(command: string, args: string[], variables: object): Promise<any> {
  // An Nx that is running these tests must not pass its own task and state on.
  const outer = Object.entries(process.env).filter(([name]) => !name.startsWith('NX_'));
  const env = { ...Object.fromEntries(outer), ...variables };
  const file = join(root, 'node_modules/.bin', command);
  const options = { cwd: root, env, maxBuffer: Infinity };
  return JSON.parse((await promisify(execFile)(file, args, options)).stdout);
}

const nx = (...args: string[]) => run('nx', args, { NX_WORKSPACE_DATA_DIRECTORY: data });

const affectedBy = (file: string, ...flags: string[]): Promise<string[]> =>
  nx('show', 'projects', '--json', '--affected', `--files=${file}`, ...flags);

test('the graph follows imports down the floors, and each library has its targets', async () => {
  const { nodes, dependencies } = (await nx('graph', '--print')).graph;
  const importsOf = (name: string): string[] => dependencies[name].map(({ target }) => target);
  expect(importsOf('core')).toEqual(['schema']);
  expect(importsOf('koa')).toEqual(expect.arrayContaining(['server', 'node']));
  expect(importsOf('examples')).toEqual(expect.arrayContaining(['core', 'express', 'reactive']));
  expect(importsOf('conformance-tests')).toEqual(expect.arrayContaining(['fastify', 'next']));
  expect(importsOf('browser-tests')).toContain('examples');

  const libraries = readLibraries(root);
  for (const { name, floor } of libraries) {
    const below = libraries.filter((other) => other.floor < floor).map((other) => other.name);
    expect(below, name).toEqual(expect.arrayContaining(importsOf(name)));
    expect(Object.keys(nodes[name].data.targets).sort(), name).toEqual(['lint', 'test']);
  }
});

test('a change in schema affects express', async () => {
  expect(await affectedBy('libs/schema/src/internal.ts')).toEqual(
    expect.arrayContaining(['express', 'diff', 'examples', 'conformance-tests']),
  );
});

test('a change in diff affects only what uses it', async () => {
  const affected = await affectedBy('libs/diff/src/change.ts', '-t', 'test');
  // `import` is on the same floor, but its tests compare what it writes with the document.
  expect(affected.sort()).toEqual(['cli', 'diff', 'import', 'reactive-tools', 'repository-tools']);
});

test("a change in node reruns the client's tests, but not those of all that is built on it", async () => {
  const affected = await affectedBy('libs/node/src/index.ts', '-t', 'test');
  expect(affected).toContain('core');
  expect(affected).not.toContain('loader');
});

test("a library's target runs its own tests and type tests, and no others", async () => {
  const args = ['list', '--filesOnly', '--json', '--config', 'tools/layout/vitest-project.ts'];
  const listed = await run('vitest', args, { TENON_PROJECT: 'libs/core' });
  const files: string[] = listed.map(({ file }) => file);
  expect(files.filter((file) => !file.startsWith(join(root, 'libs/core/')))).toEqual([]);
  expect(files).toContainEqual(expect.stringMatching(/\.test\.ts$/));
  expect(files).toContainEqual(expect.stringMatching(/\.test-d\.ts$/));
});
