import { isEventStream, type ApiFetcherArgs, type ApiResult, type EventStream } from '@tenon/core';
import { TimeoutError } from './timeout-error';
import { abortReason, unlessAborted } from '../waiting';

export type Send = (args: ApiFetcherArgs & { attempt: number }) => Promise<ApiResult>;

/** Ends a stream that nobody will read, for fetchers that pay no heed to their signal. */
async function release(body: unknown): Promise<void> {
  if (!isEventStream(body)) return;
  if (body instanceof ReadableStream) return body.cancel();
  const iterator = body[Symbol.asyncIterator]();
  // A generator that has not started would skip its `finally`.
  await Promise.all([iterator.next(), iterator.return?.()]);
}

const withEnding = (events: EventStream<unknown>, onEnd: () => void): EventStream<unknown> => ({
  get lastEventId() {
    return events.lastEventId;
  },
  async *[Symbol.asyncIterator]() {
    try {
      yield* events;
    } finally {
      onEnd();
    }
  },
});

/** One try at a request. It follows the caller's signal until it is handed over or discarded. */
export class Attempt {
  readonly #controller = new AbortController();
  readonly #caller: AbortSignal | null | undefined;
  readonly #follow = (): void => this.#abort(abortReason(this.#caller!));
  readonly #unfollow = (): void => this.#caller?.removeEventListener('abort', this.#follow);
  #reply: Promise<ApiResult> | undefined;
  /** Kept apart from the signal, which has no `reason` on React Native. */
  #reason: unknown;

  constructor(caller: AbortSignal | null | undefined) {
    this.#caller = caller;
    caller?.addEventListener('abort', this.#follow);
  }

  async run(send: Send, args: Parameters<Send>[0], timeout: number): Promise<ApiResult> {
    const { signal } = this.#controller;
    const expire = (): void => this.#abort(new TimeoutError(args.route, timeout));
    const timer = timeout === Infinity ? undefined : setTimeout(expire, timeout);
    try {
      const request = { ...args, signal, fetchOptions: { ...args.fetchOptions, signal } };
      this.#reply = Promise.resolve(send(request));
      return await unlessAborted(this.#reply, signal);
    } catch (error) {
      throw this.#reason ?? error;
    } finally {
      clearTimeout(timer);
    }
  }

  /** The reply for the caller, whose signal can still end a stream in it. */
  handOver(result: ApiResult): ApiResult {
    const { body } = result;
    if (!isEventStream(body)) this.#unfollow();
    else if ('lastEventId' in body) return { ...result, body: withEnding(body, this.#unfollow) };
    return result;
  }

  /** Frees the connection, also of a reply that is yet to come. */
  discard(): void {
    this.#abort(undefined);
    this.#reply?.then(({ body }) => release(body)).catch(() => {});
  }

  #abort(reason: unknown): void {
    this.#unfollow();
    this.#reason ??= reason;
    this.#controller.abort(reason);
  }
}
