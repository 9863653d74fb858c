// Express's request and response, known by their members, so that Nest needs no types of Express's.
import type { ServerResponse } from 'node:http';
import { searchOf } from '@tenon/core';
import { changedQuery, NodeRequest, sendStream, startReply, type ParsedMessage } from '@tenon/node';
import type { MaybePromise } from '@tenon/schema';
import type { EncodedReply } from 'tenon-rest/adapter';

export interface ExpressMessage extends ParsedMessage {
  query?: object;
  app?: { get(setting: string): unknown };
}

export interface ExpressResponse extends ServerResponse {
  json(body: unknown): unknown;
  send(body: unknown): unknown;
}

export class ExpressRequest<
  TMessage extends ExpressMessage = ExpressMessage,
  TResponse extends ExpressResponse = ExpressResponse,
> extends NodeRequest<TMessage, TResponse> {
  override get query(): string | object {
    const { req } = this;
    const search = searchOf(req.url!);
    // On Express 5 `query` is a getter on the prototype until middleware redefines it.
    if (!Object.hasOwn(req, 'query')) return search;
    const parse = req.app?.get('query parser fn') as ((search: string) => unknown) | undefined;
    return changedQuery(search, req.query, parse ?? (() => ({})));
  }
}

/** Replies through `res.json` and `res.send`, so that the application's settings and ETags apply. */
export function sendThroughExpress(res: ExpressResponse, reply: EncodedReply): MaybePromise<void> {
  if (reply.kind === 'sent') return;
  if (reply.kind === 'stream') return sendStream(res, reply);
  startReply(res, reply);
  if (reply.kind === 'empty') res.end();
  else if (reply.kind === 'json') res.json(reply.body);
  else if (reply.kind === 'text') res.send(reply.body);
  else res.send(Buffer.from(reply.body.buffer, reply.body.byteOffset, reply.body.byteLength));
}
