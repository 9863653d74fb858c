import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { occupyPort } from '../../apps/examples/conduit/test/processes';

/** Resolves with the match once a process has printed something, and rejects if it ends first. */
export const printed = (child: ChildProcess, pattern: RegExp) =>
  new Promise<RegExpExecArray>((resolve, reject) => {
    let log = '';
    for (const output of [child.stdout!, child.stderr!]) {
      output.on('data', (chunk) => {
        const match = pattern.exec((log += chunk));
        if (match) resolve(match);
      });
    }
    child.on('error', (error) =>
      reject(new Error(`${child.spawnfile} must be installed: ${error}`)),
    );
    child.on('close', () => reject(new Error(`${child.spawnfile} ended: ${log}`)));
  });

export async function kill(child: ChildProcess | undefined) {
  if (child?.pid && child.exitCode === null && child.signalCode === null) {
    await Promise.all([once(child, 'exit'), child.kill('SIGKILL')]);
  }
}

/** A redis-server of the tests' own, whose data outlives a crash. */
export class RedisServer {
  readonly #folder = mkdtempSync(join(tmpdir(), 'redis-'));
  #child: ChildProcess | undefined;
  #port = 0;

  get url() {
    return `redis://127.0.0.1:${this.#port}`;
  }

  /** After a crash it comes back on the same port. */
  async start() {
    if (!this.#port) {
      const { port, release } = await occupyPort();
      await release();
      this.#port = port;
    }
    const settings = {
      port: this.#port,
      bind: '127.0.0.1',
      dir: this.#folder,
      save: '',
      appendonly: 'yes',
      appendfsync: 'no',
    };
    const args = Object.entries(settings).flatMap(([name, value]) => [`--${name}`, `${value}`]);
    this.#child = spawn('redis-server', args);
    await printed(this.#child, /Ready to accept connections/);
    return this;
  }

  crash = () => kill(this.#child);

  /** Its connections stay open, and nothing is answered. */
  hang = () => void this.#child!.kill('SIGSTOP');

  resume = () => void this.#child!.kill('SIGCONT');

  async remove() {
    await this.crash();
    rmSync(this.#folder, { recursive: true, force: true });
  }
}

/** A server that ends with the current test. */
export function startRedis() {
  const server = new RedisServer();
  onTestFinished(() => server.remove());
  return server.start();
}
