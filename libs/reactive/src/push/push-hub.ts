import { wholeNumber } from '@tenon/policies';
import { errorReply, type MiddlewareReply, type MiddlewareRequest } from '@tenon/server';
import type { CacheHost } from '../cache/cache-host';
import { isPushed } from '../model/reactivity';
import type { Push } from '../wire/names';
import { captureContext } from './async-context';
import { Outbox, type UnsentTotal } from './outbox';
import { PushQueue } from './push-queue';
import { subscriberOf, type PushRequester } from './push-request';
import { PushStream } from './push-stream';
import { WatchIndex } from './watch-index';
import type { LaneHost, WatchedContract } from './watch-lane';

/** A connection takes about as much memory as this many subscriptions. */
const STREAM_WEIGHT = 20;
/** A subscription with long params counts once for each so many characters. */
const ID_LENGTH = 100;

/** No shared cache may keep one page's events, or join another page to them. */
const STREAM_HEADERS = { 'cache-control': 'no-cache, no-store, no-transform' };

const weightOf = (ids: readonly string[]): number =>
  ids.reduce((sum, id) => sum + Math.max(Math.ceil(id.length / ID_LENGTH), 1), STREAM_WEIGHT);

/** The open streams of one server: it admits them, and tells their watches of changes. */
export class PushHub {
  readonly #contracts = new Map<string, WatchedContract>();
  readonly #streams = new Set<PushStream>();
  readonly #index = new WatchIndex();
  readonly #unsent: UnsentTotal = { length: 0 };
  readonly #maxWeight: number;
  #weight = 0;
  #listening: Promise<void> | undefined;

  constructor(
    requesters: readonly PushRequester[],
    private readonly host: CacheHost,
    maxSubscriptions = 100_000,
  ) {
    this.#maxWeight = wholeNumber(
      'serveContracts: maxSubscriptions',
      maxSubscriptions,
      STREAM_WEIGHT + 1,
    );
    // The rest is left for the requests that people are waiting for.
    const maxReads = Math.ceil(host.maxResolves / 4);
    for (const requester of requesters) {
      const { name, fields } = requester.model;
      const queue = new PushQueue(maxReads, () => requester.sharedReads.clear());
      this.#contracts.set(name, { fields: fields.filter(isPushed), requester, queue });
    }
  }

  /** The reply to a request for the stream. Each of `watchIds` is `Name?params`. */
  answer(
    request: MiddlewareRequest<object>,
    outerContext: object,
    watchIds: readonly string[],
  ): MiddlewareReply {
    const ids = [...new Set(watchIds)];
    if (!this.#hasRoomFor(ids)) {
      const reply = errorReply(request.route, 503, 'The server has too many subscriptions.');
      return { ...reply, headers: { ...reply.headers, 'retry-after': '5' } };
    }
    const body = this.#eventsOf(ids, {
      subscriber: subscriberOf(request, outerContext),
      outbox: new Outbox(this.#unsent),
      index: this.#index,
      runInContext: captureContext(),
      timeoutMs: this.host.timeoutMs,
      onError: this.host.onError,
    });
    return { status: 200, headers: STREAM_HEADERS, body };
  }

  #hasRoomFor(ids: readonly string[]): boolean {
    if (this.#weight + weightOf(ids) <= this.#maxWeight) return true;
    this.host.onFull('The server has reached maxSubscriptions');
    return false;
  }

  /** The stream opens when it is first read, since middleware may drop a reply without a word. */
  #eventsOf(ids: readonly string[], host: LaneHost): AsyncIterable<Push> {
    let stream: PushStream | undefined;
    let isOpened = false;
    const iterator: AsyncIterator<Push> = {
      next: async () => {
        // If others have taken its room meanwhile, it ends at once, and the client tries again.
        if (!isOpened && this.#hasRoomFor(ids)) stream = this.#open(ids, host);
        isOpened = true;
        const push = await stream?.take();
        return push ? { value: push } : { done: true, value: undefined };
      },
      return: async () => {
        isOpened = true;
        if (stream) this.#close(stream, ids);
        return { done: true, value: undefined };
      },
    };
    return { [Symbol.asyncIterator]: () => iterator };
  }

  #open(ids: readonly string[], host: LaneHost): PushStream {
    const stream = new PushStream(ids, this.#contracts, host);
    this.#streams.add(stream);
    this.#weight += weightOf(ids);
    this.#listening ??= this.host.changes.listen((tags) => this.#notify(tags));
    // Listening comes before catching up, so that no change falls between the two.
    void this.#listening.then(() => stream.catchUp());
    return stream;
  }

  #close(stream: PushStream, ids: readonly string[]): void {
    if (!this.#streams.delete(stream)) return;
    stream.close();
    this.#weight -= weightOf(ids);
    if (this.#streams.size) return;
    this.host.changes.stopListening();
    this.#listening = undefined;
  }

  #notify(tags: readonly string[] | undefined): void {
    if (tags) for (const tag of tags) this.#index.notify(tag);
    else for (const stream of this.#streams) stream.catchUp();
  }
}
