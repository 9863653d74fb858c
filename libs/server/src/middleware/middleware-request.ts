import { mergeReplyHeaders, type AppRoute, type ReplyHeaders } from '@tenon/core';
import type { Exchange } from '../request/exchange';
import { setReplyHeader } from '../reply/reply';
import type { MiddlewareRequest } from './types';

/**
 * One middleware's view of an exchange. What costs something is computed when it is read. The members
 * that `MiddlewareRequest` lacks are for Tenon's own policies.
 */
export class RequestView implements MiddlewareRequest<object> {
  readonly #exchange: Exchange;
  readonly method: string;
  readonly url: string;
  readonly params: Record<string, string>;
  readonly headers: MiddlewareRequest['headers'];

  constructor(
    exchange: Exchange,
    readonly route: AppRoute,
    readonly context: object,
  ) {
    this.#exchange = exchange;
    const { request } = exchange;
    this.method = request.method;
    this.url = request.url;
    this.params = request.params;
    this.headers = request.headers;
  }

  get scheme(): 'http' | 'https' {
    return this.#exchange.request.scheme;
  }

  get ip(): string | undefined {
    return this.#exchange.request.ip;
  }

  get signal(): AbortSignal {
    return this.#exchange.request.signal;
  }

  get query(): Record<string, unknown> {
    return this.#exchange.query;
  }

  /** After `next`: whether the handler has returned a reply, or sent one through the framework. */
  get handled(): false | 'returned' | 'sent' {
    const { hasReturned, request } = this.#exchange;
    return hasReturned && (request.sentStatus ? 'sent' : 'returned');
  }

  /** What `setHeader` has set so far. */
  get replyHeaders(): Readonly<ReplyHeaders> {
    return this.#exchange.request.replyHeaders ?? {};
  }

  get parsedFiles(): unknown {
    return this.#exchange.request.parsedFiles;
  }

  readonly body = async (): Promise<unknown> => this.#exchange.body();

  readonly rawBody = async (): Promise<Uint8Array> => this.#exchange.bytes();

  readonly setHeader = (name: string, value: string | string[]): void => {
    const { request } = this.#exchange;
    const added: ReplyHeaders = {};
    setReplyHeader(added, name, value);
    request.replyHeaders = mergeReplyHeaders(request.replyHeaders ?? {}, added);
  };
}
