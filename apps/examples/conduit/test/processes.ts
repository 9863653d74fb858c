import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { onTestFinished } from 'vitest';

const examples = resolve(import.meta.dirname, '../..');

/** Says when to clean up, for what must outlive the current test. */
export type Defer = (cleanUp: () => void | Promise<void>) => void;

/** A folder that is removed after the current test. */
export function temporaryFolder(defer: Defer = onTestFinished) {
  const folder = mkdtempSync(join(tmpdir(), 'conduit-'));
  defer(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export async function occupyPort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  return { port, release: () => once(server.close(), 'close') };
}

/** Runs a script of apps/examples in a process of its own, which ends with the current test. */
export function runScript(
  script: string,
  env: NodeJS.ProcessEnv,
  args: string[] = [],
  defer: Defer = onTestFinished,
) {
  const child = spawn(process.execPath, ['--import', 'tsx', join(examples, script), ...args], {
    cwd: resolve(examples, '../..'),
    env: { ...process.env, DATABASE_URL: '', JWT_SECRET: '', REDIS_URL: '', ...env },
  });
  const output = { stdout: '', stderr: '' };
  child.stdout.on('data', (chunk) => (output.stdout += chunk));
  child.stderr.on('data', (chunk) => (output.stderr += chunk));
  const exited = once(child, 'close').then(([code]) => ({ code, ...output }));
  const stop = (signal: NodeJS.Signals) => {
    child.kill(signal);
    return exited;
  };
  defer(async () => void (await stop('SIGKILL')));
  return { child, output, exited, stop };
}

/** Runs main.ts on a free port, and waits for it to print its address. */
export async function startConduit(env: NodeJS.ProcessEnv, args: string[] = [], defer?: Defer) {
  const running = runScript('conduit/main.ts', { PORT: '0', ...env }, args, defer);
  const url = await new Promise<string>((resolve, reject) => {
    running.child.stdout.on('data', () => {
      const address = /(http:\S+)\/openapi\.json/.exec(running.output.stdout)?.[1];
      if (address) resolve(address);
    });
    void running.exited.then(({ stderr }) => reject(new Error(`Conduit exited: ${stderr}`)));
  });
  return { ...running, url };
}
