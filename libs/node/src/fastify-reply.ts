import type { ServerResponse } from 'node:http';
import { Readable } from 'node:stream';
import {
  essenceOf,
  isJsonType,
  mergeReplyHeaders,
  NAME_LIST_HEADERS,
  type ReplyHeaders,
} from '@tenon/core';
import type { BodyStream, EncodedReply } from '@tenon/server';
import type { FastifyResponse } from './fastify-members';
import { closeAfterReply, isAbandoned } from './read-bytes';

/** Adds headers to a reply. Fastify joins cookies by itself, and lists of names are joined here. */
function setFastifyHeaders(reply: FastifyResponse, headers: ReplyHeaders | undefined): void {
  for (const name in headers) {
    const earlier =
      NAME_LIST_HEADERS.includes(name) && (reply.getHeader(name) as string | undefined);
    reply.header(name, (earlier ? mergeReplyHeaders({ [name]: earlier }, headers) : headers)[name]);
  }
}

/** Puts middleware's headers on a reply that is about to carry the application's answer to an error. */
export function prepareFastifyError(reply: FastifyResponse, headers?: ReplyHeaders): void {
  if (reply.raw.headersSent) return;
  if (isAbandoned(reply.request.raw)) closeAfterReply(reply.raw);
  setFastifyHeaders(reply, headers);
}

/** Sets a reply's status and headers, and leaves its body to the caller. */
export function startFastifyReply(reply: FastifyResponse, { status, headers }: EncodedReply): void {
  reply.code(status);
  setFastifyHeaders(reply, headers);
  if (status === 413 || isAbandoned(reply.request.raw)) closeAfterReply(reply.raw);
}

/** They describe a reply that has failed, and would otherwise stay on the error's. */
export function removeContentHeaders(res: ServerResponse): void {
  for (const name of res.getHeaderNames()) if (name.startsWith('content-')) res.removeHeader(name);
}

/** A body as the Node stream that hooks and plugins expect. It reads only when it is read. */
export function toReadable(body: BodyStream, res: ServerResponse): Readable {
  const readable = new Readable({
    read() {
      body.read().then(
        (chunk) => this.push(chunk ?? null),
        (error: unknown) => {
          if (!res.headersSent) removeContentHeaders(res);
          this.destroy(asError(error));
        },
      );
    },
    destroy(error, done) {
      if (!this.readableEnded) body.cancel();
      done(error);
    },
  });
  // A hook may send something else in its place.
  if (res.destroyed) readable.destroy();
  else res.once('close', () => readable.destroy());
  return readable;
}

/** Fastify would send anything but an `Error` as a successful body. */
const asError = (thrown: unknown): Error =>
  thrown instanceof Error
    ? thrown
    : new Error('A value that is not an Error was thrown', { cause: thrown });

/** Starts a reply, and gives what to pass to `reply.send`, so that Fastify's hooks and serializer apply. */
export function fastifyPayload(reply: FastifyResponse, encoded: EncodedReply): unknown {
  startFastifyReply(reply, encoded);
  if (encoded.kind === 'stream') {
    if (!reply.getHeader('content-type')) reply.header('content-type', encoded.fallbackType);
    if (reply.request.raw.method !== 'HEAD') return toReadable(encoded.body, reply.raw);
    encoded.body.cancel();
    return Readable.from([]);
  }
  if (encoded.kind !== 'json') return encoded.body;
  const { body } = encoded;
  const type = reply.getHeader('content-type') as string | undefined;
  // Fastify serialises neither a string nor a body that is labelled as something other than JSON.
  if (typeof body !== 'string' && (!type || isJsonType(essenceOf(type)))) return body;
  if (!type) reply.header('content-type', 'application/json');
  return JSON.stringify(body);
}

/** A string from a handler written for ts-rest goes as it always has: without JSON's quotes. */
export function withBareString(encoded: EncodedReply, typeSet: unknown): EncodedReply {
  if (encoded.kind !== 'json' || typeof encoded.body !== 'string') return encoded;
  if (encoded.headers['content-type']) return encoded;
  const headers = typeSet
    ? encoded.headers
    : { ...encoded.headers, 'content-type': 'text/plain; charset=utf-8' };
  return { status: encoded.status, headers, kind: 'text', body: encoded.body };
}
