import type { IncomingMessage, ServerResponse } from 'node:http';
import type { TLSSocket } from 'node:tls';
import { searchOf, type ReplyHeaders, type RequestHeaders } from '@tenon/core';
import { isPlainObject, type MaybePromise } from '@tenon/schema';
import type { HostRequest } from 'tenon-rest/adapter';
import { http2StreamOf, isClosed } from './connection';
import { readBytes } from './read-bytes';

/** What frameworks and their parsers add to Node's request. */
export type ParsedMessage = IncomingMessage & {
  body?: unknown;
  rawBody?: unknown;
  originalUrl?: string;
};

/** Whether a body follows the headers. Over HTTP/2 it is their frame that says so. */
export function announcesBody(req: IncomingMessage): boolean {
  const length = req.headers['content-length'];
  if (length !== undefined) return Number(length) > 0;
  return (
    req.headers['transfer-encoding'] !== undefined || http2StreamOf(req)?.endAfterHeaders === false
  );
}

/** What a parser has kept, if that is the body's bytes. */
export const bytesIn = (kept: unknown): Uint8Array | undefined =>
  ArrayBuffer.isView(kept) ? (kept as Uint8Array) : undefined;

/** Node's request as the dispatcher takes it. Extend it to add a framework's own members. */
export class NodeRequest<
  TMessage extends ParsedMessage = ParsedMessage,
  TResponse extends ServerResponse = ServerResponse,
> implements HostRequest {
  replyHeaders: ReplyHeaders | undefined;
  #aborter: AbortController | undefined;
  #isReading = false;
  #hasStream = false;

  constructor(
    readonly req: TMessage,
    readonly res: TResponse,
    public params: Record<string, string> = {},
  ) {}

  get method(): string {
    return this.req.method!;
  }

  get url(): string {
    return this.req.originalUrl ?? this.req.url!;
  }

  get scheme(): 'http' | 'https' {
    return (this.req.socket as TLSSocket | undefined)?.encrypted ? 'https' : 'http';
  }

  get headers(): RequestHeaders {
    return this.req.headers;
  }

  get ip(): string | undefined {
    const { socket } = this.req;
    const address = socket?.remoteAddress;
    // A TCP socket with no peer has been reset. While it is paused, Node would not notice.
    if (address === undefined && socket?.localPort !== undefined) socket.destroy();
    return address;
  }

  get signal(): AbortSignal {
    if (!this.#aborter) {
      const { res } = this;
      const aborter = (this.#aborter = new AbortController());
      const abortIfUnfinished = (): void => {
        if (!res.writableEnded) aborter.abort();
      };
      if (isClosed(res)) abortIfUnfinished();
      else res.once?.('close', abortIfUnfinished);
    }
    return this.#aborter.signal;
  }

  get query(): string | object {
    return searchOf(this.req.url!);
  }

  get parsedBody(): unknown {
    return this.req.body;
  }

  get parsedFiles(): unknown {
    const { file, files } = this.req as { file?: unknown; files?: unknown };
    return files ?? file;
  }

  get bodyState(): HostRequest['bodyState'] {
    if (this.#isReading) return 'unread';
    const body = this.parsedBody;
    // Express 4's parsers leave `{}` on a request that they have passed over.
    const isPlaceholder = body === undefined || (isPlainObject(body) && !Object.keys(body).length);
    if (!isPlaceholder) return 'parsed';
    if (!announcesBody(this.req)) return 'absent';
    return this.req.readableEnded ? 'parsed' : 'unread';
  }

  readBytes(limit: number): MaybePromise<Uint8Array> | undefined {
    if (this.bodyState === 'parsed') return bytesIn(this.req.rawBody) ?? bytesIn(this.parsedBody);
    this.#isReading = true;
    return readBytes(this.req, limit);
  }

  expectStream(): void {
    this.#hasStream = true;
  }

  get sentStatus(): number | undefined {
    const { res } = this;
    const isSent = this.#hasStream ? res.writableEnded : res.headersSent;
    // A stream that is piped to the response has claimed it, even before its first byte.
    return isSent || res.listenerCount?.('unpipe') ? res.statusCode : undefined;
  }
}
