import { fork, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import type { Command, Ready } from './contender';
import { checkServer, load } from './load';
import { samples, type Sample } from './workload';

/** A contender in a process of its own, so that it shares no heap or compiled code with another. */
export class Runner {
  private constructor(
    private readonly child: ChildProcess,
    readonly ready: Ready,
    private readonly samples: Sample[],
  ) {}

  /** `id` is `file.export`, then optionally `@routes`. */
  static async start(id: string): Promise<Runner> {
    const [name, routes = '200'] = id.split('@') as [string, string?];
    const child = fork(join(import.meta.dirname, 'contender-process.ts'), [name, routes], {
      execArgv: [...process.execArgv, '--expose-gc'],
      env: { ...process.env, NODE_ENV: 'production' },
    });
    child.on('exit', (code) => {
      if (code) throw new Error(`${id} exited with ${code}`);
    });
    const [ready] = (await once(child, 'message')) as [Ready];
    const runner = new Runner(child, ready, samples(Number(routes)));
    if (ready.port) await checkServer(ready.port, runner.samples);
    return runner;
  }

  /** The process's CPU time for each of `count` requests, in microseconds. */
  async time(count: number): Promise<number> {
    const before = await this.#ask({ run: 0 });
    if (this.ready.port) await load(this.ready.port, this.samples, count);
    return ((await this.#ask({ run: count })) - before) / count;
  }

  /** The bytes on its heap after a collection. */
  heap(): Promise<number> {
    return this.#ask('heap');
  }

  stop(): void {
    this.child.disconnect();
  }

  async #ask(command: Command): Promise<number> {
    this.child.send(command);
    return (await once(this.child, 'message'))[0];
  }
}
