import { searchOf, type ReplyHeaders, type RequestHeaders } from '@tenon/core';
import type { MaybePromise } from '@tenon/schema';
import { collectBytes } from '../collect-bytes';
import type { HostRequest } from '../host';
import { Refusal } from '../refusal';
import { openStream } from '../reply/body-stream';

/** The members of a Fetch `Request` that Tenon reads. A platform's event can be given this shape too. */
export interface FetchLike {
  readonly method: string;
  /** The whole URL. */
  readonly url: string;
  /** Each lower-case name once. */
  readonly headers: Iterable<[name: string, value: string]>;
  readonly body: ReadableStream<Uint8Array> | Uint8Array | null;
  readonly signal?: AbortSignal;
}

/** A Fetch request as the dispatcher takes it. Extend it to add a framework's own members. */
export class FetchRequest<TSource extends FetchLike = FetchLike> implements HostRequest {
  readonly method: string;
  readonly url: string;
  headers: RequestHeaders = {};
  params: Record<string, string> = {};
  replyHeaders: ReplyHeaders | undefined;
  #aborter: AbortController | undefined;

  constructor(readonly source: TSource) {
    const { method, url, headers } = source;
    const hash = url.indexOf('#');
    this.method = method;
    this.url = url.slice(url.indexOf('/', url.indexOf('://') + 3), hash < 0 ? undefined : hash);
    for (const [name, value] of headers) this.headers[name] = value;
  }

  get scheme(): 'http' | 'https' {
    return this.source.url.startsWith('https:') ? 'https' : 'http';
  }

  /** A Fetch request has no address. Override this where the runtime tells it. */
  get ip(): string | undefined {
    return undefined;
  }

  get signal(): AbortSignal {
    if (!this.#aborter) {
      const { signal } = this.source;
      this.#aborter = new AbortController();
      if (signal?.aborted) this.abort();
      else signal?.addEventListener('abort', () => this.abort(), { once: true });
    }
    return this.#aborter.signal;
  }

  /** Aborts `signal`. Some runtimes tell that the client has left only by cancelling the response. */
  abort(): void {
    (this.#aborter ??= new AbortController()).abort(this.source.signal?.reason);
  }

  get query(): string | object {
    return searchOf(this.url);
  }

  get bodyState(): HostRequest['bodyState'] {
    const { method, headers } = this;
    const isEmpty = method === 'GET' || method === 'HEAD' || headers['content-length'] === '0';
    return isEmpty || !this.source.body ? 'absent' : 'unread';
  }

  readBytes(limit: number): MaybePromise<Uint8Array> | undefined {
    const body = this.source.body!;
    if (!('getReader' in body)) {
      return body.length <= limit ? body : Promise.reject(Refusal.bodyTooLarge(limit));
    }
    if (body.locked) {
      throw new Error('The request body has already been read. Give Tenon a clone of the request.');
    }
    return collectBytes(openStream(body), limit).then(
      (bytes) => bytes ?? Promise.reject(Refusal.bodyTooLarge(limit)),
      () => Promise.reject(Refusal.bodyEndedEarly()),
    );
  }
}
