import { Readable } from 'node:stream';
import {
  isJsonType,
  JSON_TYPE,
  mergeReplyHeaders,
  NAME_LIST_HEADERS,
  type ReplyHeaders,
} from '@tenon/core';
import { isClosed, prepareErrorPage, startReply, toReadable } from '@tenon/node';
import type { FastifyReply } from 'fastify';
import type { EncodedReply } from 'tenon-rest/adapter';

/** Adds headers to a reply. Fastify joins cookies by itself, and lists of names are joined here. */
function setHeaders(reply: FastifyReply, headers: ReplyHeaders | undefined): void {
  for (const name in headers) {
    const earlier = NAME_LIST_HEADERS.includes(name) && (reply.getHeader(name) as string);
    reply.header(name, (earlier ? mergeReplyHeaders({ [name]: earlier }, headers) : headers)[name]);
  }
}

/** Puts middleware's headers on a reply that is about to carry the application's answer to an error. */
export function prepareFastifyError(reply: FastifyReply, headers?: ReplyHeaders): void {
  prepareErrorPage(reply.raw);
  if (!reply.raw.headersSent) setHeaders(reply, headers);
}

/** Sets a reply's status and headers, and leaves its body to the caller. */
export function startFastifyReply(reply: FastifyReply, { status, headers }: EncodedReply): void {
  setHeaders(reply.code(status), headers);
  startReply(reply.raw, { status, headers: {}, kind: 'empty' });
}

/**
 * Starts a reply, and gives what to pass to `reply.send`, so that Fastify's hooks and serializer apply.
 * A stream that fails midway goes to `onBroken`, or else to `onError` hooks and the error handler.
 */
export function fastifyPayload(
  reply: FastifyReply,
  encoded: EncodedReply,
  onBroken?: (error: Error) => void,
): unknown {
  startFastifyReply(reply, encoded);
  if (encoded.kind === 'stream') {
    if (!reply.getHeader('content-type')) reply.header('content-type', encoded.fallbackType);
    const isHead = reply.request.raw.method === 'HEAD';
    if (!isHead && !isClosed(reply.raw))
      return toReadable(encoded.body, reply.raw, onBroken ?? ((error) => reply.send(error)));
    encoded.body.cancel();
    return isHead ? Readable.from([]) : undefined;
  }
  if (encoded.kind !== 'json') return encoded.body;
  const type = reply.getHeader('content-type') as string | undefined;
  // Fastify serialises neither a string nor a body that is labelled as something other than JSON.
  if (typeof encoded.body !== 'string' && (!type || isJsonType(type))) return encoded.body;
  if (!type) reply.header('content-type', JSON_TYPE);
  return JSON.stringify(encoded.body);
}

/** A string from a handler written for ts-rest goes as it always has: without JSON's quotes. */
export function withBareString(
  encoded: EncodedReply,
  reply: { getHeader(name: string): unknown },
): EncodedReply {
  const { status, headers, kind, body } = encoded;
  if (kind !== 'json' || typeof body !== 'string' || headers['content-type']) return encoded;
  const plain = { ...headers, 'content-type': 'text/plain; charset=utf-8' };
  return { status, headers: reply.getHeader('content-type') ? headers : plain, kind: 'text', body };
}
