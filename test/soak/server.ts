import { fork, type ChildProcess } from 'node:child_process';
import { join } from 'node:path';
import { build } from 'esbuild';
import { kill } from '../redis/redis-server';

/** The application, on the built package, in a process with a heap of 256 MB. */
export class SoakServer {
  /** How often each keyed piece of work has run. */
  readonly runs = new Map<string, number>();
  /** What the application was told is its own fault. */
  readonly errors = new Set<string>();
  ports: number[] = [];
  /** How the process ended, if it has. */
  ending: string | undefined;
  #child: ChildProcess | undefined;
  #onAnswer: (message: any) => void = () => {};

  async start(redisUrl: string) {
    const outfile = join(import.meta.dirname, '.cache/server-process.mjs');
    await build({
      entryPoints: [join(import.meta.dirname, 'server-process.ts')],
      outfile,
      bundle: true,
      format: 'esm',
      packages: 'external',
      // Without the repository's paths, `tenon-rest` is the built package.
      tsconfigRaw: {},
    });
    const execArgv = ['--max-old-space-size=256', '--expose-gc'];
    const child = (this.#child = fork(outfile, [redisUrl], { execArgv, silent: true }));
    let log = '';
    child.stderr!.on('data', (chunk) => (log = `${log}${chunk}`.slice(-10_000)));
    child.on('error', () => {});
    child.on('close', (code, signal) => {
      this.ending = `${signal ?? code}: ${/FATAL.*/.exec(log)?.[0] ?? log}`;
      this.#onAnswer({});
    });
    child.on('message', (message: any) => {
      if (message.ran) this.runs.set(message.ran, (this.runs.get(message.ran) ?? 0) + 1);
      else if (message.error) this.errors.add(message.error);
      else this.#onAnswer(message);
    });
    this.ports = (await this.#answer()).ports;
    if (this.ending) throw new Error(`The server did not start: ${this.ending}`);
  }

  /** The heap in MiB after a full collection, or `NaN` if the process has ended. */
  async heap(): Promise<number> {
    if (this.ending) return NaN;
    this.#child!.send('heap');
    return (await this.#answer()).heap / 2 ** 20;
  }

  stop = () => kill(this.#child);

  #answer = () => new Promise<any>((resolve) => (this.#onAnswer = resolve));
}
