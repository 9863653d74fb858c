import { isDeparture } from '@tenon/core';
import { retryAfterMs } from '@tenon/fetchers';
import type { CacheHost } from '../cache/cache-host';
import { LATE, within } from '../cache/deadline';
import { pickPaths } from '../data/paths';
import type { FieldModel } from '../model/reactivity';
import { readMarks } from '../wire/marks';
import type { Push } from '../wire/names';
import type { RunInContext } from './async-context';
import type { Outbox } from './outbox';
import type { Lane, PushQueue } from './push-queue';
import type { PushRequester, Subscriber } from './push-request';
import type { Watch, WatchGroup } from './watch';
import type { WatchIndex } from './watch-index';

/** A contract that can be watched. */
export interface WatchedContract {
  fields: readonly FieldModel[];
  requester: PushRequester;
  queue: PushQueue;
}

/** What the lanes of one stream share. */
export interface LaneHost extends Pick<CacheHost, 'timeoutMs' | 'onError'> {
  subscriber: Subscriber;
  outbox: Outbox;
  index: WatchIndex;
  runInContext: RunInContext;
}

export const pushWithoutData = (id: string, status: number): Push => ({
  watch: id,
  status,
  stamp: 0,
  fields: [],
  data: {},
});

/** One stream's watches of one contract. It reads those that are due, as the queue gives it turns. */
export class WatchLane implements Lane, WatchGroup {
  readonly fields: readonly FieldModel[];
  readCount = 0;
  readonly #due = new Set<Watch>();
  #isClosed = false;

  constructor(
    private readonly contract: WatchedContract,
    private readonly host: LaneHost,
  ) {
    this.fields = contract.fields;
  }

  enqueue(watch: Watch): void {
    if (this.#isClosed) return;
    this.#due.add(watch);
    this.askForTurn();
  }

  askForTurn(): void {
    if (this.#due.size) this.contract.queue.offer(this);
  }

  canRead(): boolean {
    return this.#due.size > 0 && this.host.outbox.hasRoom(this.readCount);
  }

  async readNext(): Promise<void> {
    const watch = this.#due.values().next().value!;
    this.#due.delete(watch);
    watch.takeTurn();
    this.readCount++;
    // The turn comes from a writer's request or another page's push. Whatever they keep in an
    // AsyncLocalStorage, such as their user, must not reach this subscriber's resolver.
    await new Promise((resolve) => this.host.runInContext(() => resolve(this.#push(watch))));
    this.readCount--;
  }

  close(): void {
    this.#isClosed = true;
    this.#due.clear();
    this.contract.queue.withdraw(this);
  }

  async #push(watch: Watch): Promise<void> {
    if (this.#isClosed) return;
    const fields = watch.beginRead();
    const { push, waitMs } = await this.#read(watch, fields);
    if (this.#isClosed) return;
    const release = (): void => watch.release(waitMs);
    if (watch.endRead(fields, push.status)) this.host.outbox.add(push, release);
    else release();
  }

  async #read(
    watch: Watch,
    fields: readonly FieldModel[],
  ): Promise<{ push: Push; waitMs?: number }> {
    const { subscriber, index, timeoutMs, onError } = this.host;
    const onTags = (tags: readonly string[]): void => {
      if (!this.#isClosed) index.setTags(watch, tags);
    };
    try {
      // The resolver has its own timeout, but middleware may hang too.
      const requested = this.contract.requester.request(subscriber, watch, onTags);
      const reply = await within(timeoutMs, requested);
      if (reply === LATE) return { push: pushWithoutData(watch.id, 504) };
      const { status, headers, body } = reply;
      if (status !== 200) {
        const waitMs = retryAfterMs(headers.get('retry-after'), Date.now());
        return { push: pushWithoutData(watch.id, status), waitMs };
      }
      const paths = fields.map(({ path }) => path);
      const { stamp } = readMarks(headers);
      const data = pickPaths(body, paths);
      return { push: { watch: watch.id, status, stamp, fields: paths, data } };
    } catch (error) {
      if (!isDeparture(error, subscriber.signal)) onError(error);
      return { push: pushWithoutData(watch.id, 500) };
    }
  }
}
