import { IncomingMessage } from 'node:http';
import { parse } from 'node:querystring';
import type { Readable } from 'node:stream';
import { searchOf, type RequestHeaders } from '@tenon/core';
import { announcesBody, bytesIn, changedQuery, NodeRequest, readBytes } from '@tenon/node';
import type { MaybePromise } from '@tenon/schema';
import type { FastifyReply, FastifyRequest } from 'fastify';
import type { Endpoint, HostRequest } from 'tenon-rest/adapter';

export type FastifyEndpoint = Endpoint<FastifyHostRequest>;

const HOST_REQUEST = Symbol('tenon.request');

type Message = FastifyRequest & { [HOST_REQUEST]?: FastifyHostRequest; rawBody?: unknown };

/** With an asynchronous `onSend` hook, nothing else shows that a reply is on its way. */
function watchedSend(this: FastifyReply, payload?: unknown): FastifyReply {
  FastifyHostRequest.of(this).isSending = true;
  return Object.getPrototypeOf(this).send.call(this, payload);
}

/** Fastify's request, as the pipeline sees it. */
export class FastifyHostRequest extends NodeRequest {
  /** The body's stream, when no parser of the application's has taken it. */
  payload: Readable | undefined;
  /** False where no hook can have changed `request.query`, which saves comparing it with the URL. */
  mayHaveChangedQuery = true;
  isSending = false;
  #bytes: Promise<Uint8Array> | undefined;

  private constructor(
    readonly request: Message,
    readonly reply: FastifyReply,
  ) {
    super(request.raw, reply.raw, request.params as HostRequest['params']);
  }

  /** One for each request, so that the handler finds what the parsing step has read. */
  static of(reply: FastifyReply): FastifyHostRequest {
    const request: Message = reply.request;
    return (request[HOST_REQUEST] ??= new FastifyHostRequest(request, reply));
  }

  /** What `of` has made, for a parser, which is not given the reply. */
  static madeFor(request: Message): FastifyHostRequest {
    return request[HOST_REQUEST]!;
  }

  /** Call it before a handler that can answer through `reply`. */
  watchReply(): void {
    if (!Object.hasOwn(this.reply, 'send')) this.reply.send = watchedSend;
  }

  override get headers(): RequestHeaders {
    const { headers } = this.request;
    if (!this.payload || this.payload === this.req) return headers;
    // A `preParsing` hook, such as that of @fastify/compress, has decoded the body.
    const { 'content-encoding': _encoding, ...others } = headers;
    return others;
  }

  override get query(): string | object {
    const { method, url } = this.req as { method: 'GET'; url: string };
    const search = searchOf(url);
    if (!this.mayHaveChangedQuery) return search;
    const { query, server } = this.request;
    if (!search && !Object.keys(query ?? {}).length) return search;
    const parseAsFastify = (): unknown =>
      server.findRoute?.({ method, url })?.searchParams ?? parse(search, '&', '=', { maxKeys: 0 });
    return changedQuery(search, query as object, parseAsFastify);
  }

  override get parsedBody(): unknown {
    return this.request.body;
  }

  get bodyLimit(): number | undefined {
    return this.request.routeOptions?.bodyLimit;
  }

  get hasBody(): boolean {
    const { req } = this;
    // `inject` gives a stream neither a length nor a transfer encoding.
    const isInjectedStream =
      !(req instanceof IncomingMessage) &&
      'content-type' in this.request.headers &&
      !('content-length' in this.request.headers);
    return announcesBody(req) || isInjectedStream;
  }

  override get bodyState(): HostRequest['bodyState'] {
    if (this.parsedBody !== undefined) return 'parsed';
    if (!this.hasBody) return 'absent';
    return this.payload || this.#bytes || !this.req.readableDidRead ? 'unread' : 'parsed';
  }

  override readBytes(limit: number): MaybePromise<Uint8Array> | undefined {
    if (!this.#bytes && this.bodyState === 'parsed')
      return bytesIn(this.request.rawBody) ?? bytesIn(this.parsedBody);
    return (this.#bytes ??= readBytes(this.payload ?? this.req, limit));
  }

  override get sentStatus(): number | undefined {
    const { res } = this;
    return this.isSending || this.reply.sent || res.headersSent ? res.statusCode : undefined;
  }
}
