import { backOffMs } from '@tenon/core';
import { sleep } from '@tenon/fetchers';
import { eventTag } from '../cache/tags';
import { isRefusal } from '../contract-error';
import { pickPaths } from '../data/paths';
import { isPushed, type FieldModel } from '../model/reactivity';
import { readMarks } from '../wire/marks';
import type { Push } from '../wire/names';
import type { PushReply } from './push-request';

export interface WatchHost {
  request(onTags: (tags: readonly string[]) => void): Promise<PushReply>;
  /** Resolves when the stream has taken the push, so that a slow reader gets fewer of them. */
  send(push: Push): Promise<void>;
  onError(error: unknown): void;
  signal: AbortSignal;
}

const RETRY = { baseMs: 500, maxMs: 30_000 };

/** One subscription of one stream. It is told that something has changed, never what to. */
export class Watch {
  #tags: readonly string[] = [];
  /** The fields to send. Changes that come during a read add up here, and cause one more. */
  readonly #due = new Set<string>();
  #isRunning = false;
  #status = 200;

  constructor(
    private readonly id: string,
    private readonly fields: FieldModel[],
    private readonly host: WatchHost,
  ) {}

  /** Without `changed`, it catches up on every field. */
  notify(changed?: readonly string[]): void {
    const own = changed && this.#tags.filter((tag) => changed.includes(tag));
    if (own && !own.length) return;
    const isConcerned = (field: FieldModel): boolean =>
      !own || field.realtime || field.events.some((event) => own.includes(eventTag(event)));
    for (const { path } of this.fields.filter(isPushed).filter(isConcerned)) this.#due.add(path);
    if (!this.#isRunning) void this.#run();
  }

  async #run(): Promise<void> {
    const { signal } = this.host;
    this.#isRunning = true;
    let failures = 0;
    while (this.#due.size && !signal.aborted) {
      const paths = [...this.#due];
      this.#due.clear();
      const push = await this.#read(paths);
      // A caller that is refused hears so once, and not of each change after that.
      if (push.status === 200 || push.status !== this.#status) await this.host.send(push);
      this.#status = push.status;
      if (push.status === 200 || isRefusal(push.status)) failures = 0;
      else {
        for (const path of paths) this.#due.add(path);
        await sleep(backOffMs(failures++, RETRY), signal);
      }
    }
    this.#isRunning = false;
  }

  async #read(paths: string[]): Promise<Push> {
    const empty = { watch: this.id, status: 500, stamp: 0, fields: [], data: {} };
    try {
      const { status, headers, body } = await this.host.request((tags) => (this.#tags = tags));
      if (status !== 200) return { ...empty, status };
      const { stamp } = readMarks(headers);
      return { ...empty, status, stamp, fields: paths, data: pickPaths(body, paths) };
    } catch (error) {
      this.host.onError(error);
      return empty;
    }
  }
}
