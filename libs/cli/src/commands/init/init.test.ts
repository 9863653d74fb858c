import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { createProject, repository } from '../../../../toolkit/src/test/project';
import { runTenon } from '../../test/run-tenon';

test("the starter's client talks to its server", async () => {
  const project = createProject({}, ['zod', 'tsx']);
  expect((await runTenon(['init', 'My API'], project)).code).toBe(0);
  expect(JSON.parse(project.read('My API/package.json')).name).toBe('my-api');

  const argv = (name: string) => ['--import', 'tsx', `My API/src/${name}.ts`];
  const on = (PORT: string) => ({
    cwd: project.cwd,
    env: { ...process.env, PORT, TSX_TSCONFIG_PATH: join(repository, 'tsconfig.json') },
  });
  const server = spawn(process.execPath, argv('server'), on('0'));
  onTestFinished(() => void server.kill());
  const [port] = /\d+$/m.exec(String(await once(server.stdout, 'data')))!;
  const { stdout } = await promisify(execFile)(process.execPath, argv('client'), on(port));
  expect(stdout).toBe('Post 1: Hello, Tenon\n');
});

test('writes nothing if a file is in the way, and keeps package.json even when forced', async () => {
  const project = createProject({ 'package.json': '{}', 'src/client.ts': 'mine' });
  expect(await runTenon(['init'], project)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('client.ts'),
  });
  expect(project.has('src/contract.ts')).toBe(false);

  expect((await runTenon(['init', '--force'], project)).code).toBe(0);
  expect(project.read('src/client.ts')).toContain('initClient');
  expect(project.read('package.json')).toBe('{}');
  expect(JSON.parse((await runTenon(['init', '--json'], project)).stdout)).toMatchObject({
    version: 1,
    written: [],
  });
});
