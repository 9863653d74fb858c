import { execFile, spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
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

const run = promisify(execFile);

/** Two servers of one test must not be given the same port, which is free until the first starts. */
const pickedPorts = new Set<number>();

async function pickPort(): Promise<number> {
  const { port, release } = await occupyPort();
  await release();
  if (pickedPorts.has(port)) return pickPort();
  pickedPorts.add(port);
  return port;
}

export interface RedisServerOptions {
  mode?: 'server' | 'cluster' | 'sentinel';
  /** Lines for its configuration file. */
  config?: string[];
}

/** A redis-server of the tests' own, on loopback, whose data outlives a crash. */
export class RedisServer {
  readonly host = '127.0.0.1';
  port = 0;
  /** Where the other nodes of a cluster reach it. */
  busPort = 0;

  readonly #folder = mkdtempSync(join(tmpdir(), 'redis-'));
  /** Sentinels, and the servers that they reconfigure, keep their state in it. */
  readonly #configFile = join(this.#folder, 'redis.conf');
  readonly #options: RedisServerOptions;
  #child: ChildProcess | undefined;

  constructor(options: RedisServerOptions = {}) {
    this.#options = options;
  }

  get url() {
    return `redis://${this.host}:${this.port}`;
  }

  /** After a crash it comes back on the same port. */
  async start() {
    const isFirstStart = !this.port;
    const isSentinel = this.#options.mode === 'sentinel';
    for (let attempt = 0; ; attempt++) {
      if (isFirstStart) await this.#configure();
      this.#child = spawn('redis-server', [
        this.#configFile,
        ...(isSentinel ? ['--sentinel'] : []),
      ]);
      try {
        await printed(this.#child, /Ready to accept connections|\+monitor master/);
        return this;
      } catch (error) {
        // Another process may have taken the port since it was free.
        if (attempt === 20 || !/already in use/.test(`${error}`)) throw error;
        await sleep(250);
      }
    }
  }

  async #configure() {
    const { mode = 'server', config = [] } = this.#options;
    this.port = await pickPort();
    if (mode === 'cluster') this.busPort = await pickPort();
    const storage = ['save ""', 'appendonly yes', 'appendfsync no', 'repl-diskless-sync-delay 0'];
    const forMode = {
      server: [...storage, `replica-announce-ip ${this.host}`],
      cluster: [
        ...storage,
        'cluster-enabled yes',
        `cluster-port ${this.busPort}`,
        `cluster-announce-ip ${this.host}`,
      ],
      sentinel: [`sentinel announce-ip ${this.host}`],
    };
    const lines = [
      `bind ${this.host}`,
      `port ${this.port}`,
      `dir "${this.#folder}"`,
      ...forMode[mode],
      ...config,
    ];
    writeFileSync(this.#configFile, `${lines.join('\n')}\n`);
  }

  /** Runs one command over a connection of its own, and gives the reply as text. */
  async command(...args: (string | number)[]) {
    const address = ['-h', this.host, '-p', this.port];
    const { stdout } = await run('redis-cli', ['-e', ...address, ...args].map(String), {
      timeout: 30_000,
    });
    return stdout.trim();
  }

  crash = () => kill(this.#child);

  /** Its connections stay open, and nothing is answered. */
  hang = () => void this.#child!.kill('SIGSTOP');

  resume = () => void this.#child!.kill('SIGCONT');

  async restart() {
    await this.crash();
    await this.start();
  }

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
