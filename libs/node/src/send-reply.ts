import type { ServerResponse } from 'node:http';
import {
  BYTES_TYPE,
  EVENT_STREAM_TYPE,
  mergeReplyHeaders,
  NAME_LIST_HEADERS,
  type ReplyHeaders,
} from '@tenon/core';
import type { BodyStream, EncodedReply } from 'tenon-rest/adapter';
import { breakConnection, isClosed } from './connection';
import { closeAfterReply, isAbandoned } from './read-bytes';

const JSON_TYPE = 'application/json; charset=utf-8';

/** Adds headers to a response. Cookies and lists of names join those that are already on it. */
export function setHeaders(res: ServerResponse, headers: ReplyHeaders | undefined): void {
  for (const name in headers) {
    const earlier =
      name === 'set-cookie' || NAME_LIST_HEADERS.includes(name) ? res.getHeader?.(name) : undefined;
    const merged = earlier ? mergeReplyHeaders({ [name]: earlier as string }, headers) : headers;
    res.setHeader(name, merged[name]!);
  }
}

/** They describe a body that has failed, and would mislabel the error's. */
const BODY_HEADERS = [
  'content-type',
  'content-length',
  'content-encoding',
  'content-disposition',
  'etag',
];

export function removeBodyHeaders(res: ServerResponse): void {
  if (!res.headersSent) for (const name of BODY_HEADERS) res.removeHeader?.(name);
}

/** Readies a response for the host's own error page. Give it the request's `replyHeaders`. */
export function prepareErrorPage(res: ServerResponse, headers: ReplyHeaders = {}): void {
  if (res.headersSent) return;
  if (isAbandoned(res.req)) closeAfterReply(res);
  const { 'set-cookie': cookies = [], ...others } = headers;
  // The reply that failed may have put the same cookies there already.
  const present = [res.getHeader?.('set-cookie')].flat();
  const missing = [cookies].flat().filter((cookie) => !present.includes(cookie));
  setHeaders(res, missing.length ? { ...others, 'set-cookie': missing } : others);
}

/** Sets a reply's status and headers, and leaves its body to the caller. */
export function startReply(res: ServerResponse, { status, headers }: EncodedReply): void {
  res.statusCode = status;
  setHeaders(res, headers);
  if (status === 413 || isAbandoned(res.req)) closeAfterReply(res);
}

/**
 * Sends a stream at the client's pace, and releases it if the client leaves. A failure rejects: before
 * the first byte the response is still free for an error page, and after it the connection is broken.
 */
export async function sendStream(
  res: ServerResponse,
  reply: EncodedReply & { kind: 'stream' },
): Promise<void> {
  const stream: BodyStream = reply.body;
  let hasLeft = isClosed(res);
  let resume: (() => void) | undefined;
  // One listener for the whole stream: compression middleware redirects `on('drain')` but not `off`.
  // A client that keeps up drains on the next tick, so without `setImmediate` no one else is served.
  // Next's edge build reaches this library, and warns of the bare name.
  res.on('drain', () => globalThis.setImmediate(() => resume?.()));
  res.once('close', () => {
    hasLeft = true;
    resume?.();
    if (!res.writableEnded) stream.cancel();
  });
  try {
    const isHead = res.req.method === 'HEAD';
    let chunk = isHead || hasLeft ? stream.cancel() : await stream.read();
    if (!res.headersSent) {
      startReply(res, reply);
      if (!res.getHeader('content-type')) res.setHeader('content-type', reply.fallbackType);
    }
    while (chunk && !hasLeft) {
      const hasRoom = res.write(chunk);
      // Compression middleware adds `flush`, and holds events back once `no-transform` is replaced.
      if (reply.fallbackType === EVENT_STREAM_TYPE) (res as { flush?(): void }).flush?.();
      if (!hasRoom) await new Promise<void>((resolve) => (resume = resolve));
      chunk = hasLeft ? undefined : await stream.read();
    }
    // Ending the reply of a client that has left would hide that from `signal`.
    if (!hasLeft) res.end();
  } catch (error) {
    stream.cancel();
    // A source that fails because the client has left has nobody to report to.
    if (hasLeft) return;
    if (res.headersSent) breakConnection(res);
    throw error;
  }
}

/** Writes a reply to Node's response. It returns a promise only for a stream, which rejects if that fails. */
export function sendReply(res: ServerResponse, reply: EncodedReply): Promise<void> | undefined {
  if (reply.kind === 'sent') return;
  if (reply.kind === 'stream') return sendStream(res, reply);
  const body = reply.kind === 'json' ? (JSON.stringify(reply.body) ?? '') : reply.body;
  startReply(res, reply);
  if (body === undefined) return void res.end();
  const headers: ReplyHeaders = {
    'content-type': labelled(res.getHeader('content-type') as string | undefined, reply.kind),
  };
  if (!isChunked(res)) headers['content-length'] = `${Buffer.byteLength(body)}`;
  // Headers that are given here, and none before, skip the table in which Node would keep them.
  res.writeHead(reply.status, headers);
  endWith(res, body);
}

function endWith(res: ServerResponse, body: string | Uint8Array): void {
  // A server with `rejectNonStandardBodyWrites` throws when it is given a body for HEAD.
  if (res.req?.method === 'HEAD') return void res.end();
  if (res.req?.httpVersionMajor !== 1) return void res.end(body);
  // `end(body)` would queue an empty second write, which takes the socket's slower path for several.
  res.cork();
  res.write(body);
  res.uncork();
  res.end();
}

/** Trailers need chunks, and RFC 9112 section 6.2 forbids a length beside those. */
const isChunked = (res: ServerResponse): boolean =>
  res.hasHeader('transfer-encoding') || res.hasHeader('trailer');

function labelled(type: string | undefined, kind: EncodedReply['kind']): string {
  if (kind === 'bytes') return type ?? BYTES_TYPE;
  if (!type) return JSON_TYPE;
  return /charset=/i.test(type) ? type : `${type}; charset=utf-8`;
}
