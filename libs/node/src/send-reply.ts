import type { ServerResponse } from 'node:http';
import type { MaybePromise } from '@tenon/core';
import {
  BYTES_TYPE,
  mergeReplyHeaders,
  type BodyStream,
  type EncodedReply,
  type ReplyHeaders,
} from '@tenon/server';
import { closeAfterReply } from './read-bytes';

const JSON_TYPE = 'application/json; charset=utf-8';

/** Adds headers to a response. Cookies and `vary` join those that are already on it. */
export function setHeaders(res: ServerResponse, headers: ReplyHeaders | undefined): void {
  for (const name in headers) {
    const earlier = name === 'set-cookie' || name === 'vary' ? res.getHeader?.(name) : undefined;
    const merged = earlier ? mergeReplyHeaders({ [name]: earlier as string }, headers) : headers;
    res.setHeader(name, merged[name]!);
  }
}

/** Sets a reply's status and headers, and leaves its body to the caller. */
export function startReply(res: ServerResponse, { status, headers }: EncodedReply): void {
  res.statusCode = status;
  setHeaders(res, headers);
  if (status === 413) closeAfterReply(res);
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
  let hasLeft = res.destroyed;
  let resume: (() => void) | undefined;
  // One listener for the whole stream: compression middleware redirects `on('drain')` but not `off`.
  res.on('drain', () => resume?.());
  res.once('close', () => {
    hasLeft = true;
    resume?.();
    if (!res.writableEnded) stream.cancel();
  });
  try {
    const isHead = res.req.method === 'HEAD';
    let chunk = isHead || hasLeft ? stream.cancel() : await stream.read();
    startReply(res, reply);
    if (!res.getHeader('content-type')) res.setHeader('content-type', reply.fallbackType);
    while (chunk && !hasLeft) {
      if (!res.write(chunk)) await new Promise<void>((resolve) => (resume = resolve));
      chunk = hasLeft ? undefined : await stream.read();
    }
    res.end();
  } catch (error) {
    stream.cancel();
    // A source that fails because the client has left has nobody to report to.
    if (hasLeft) return;
    if (res.headersSent) breakConnection(res);
    throw error;
  }
}

/** Ends the connection without the final chunk, after what has been written has gone out. */
function breakConnection(res: ServerResponse): void {
  if (res.req.httpVersionMajor === 1 && res.socket) res.socket.destroySoon();
  else res.destroy(new Error('The response stream failed'));
}

/** Writes a reply to Node's response. Only a stream makes it asynchronous. */
export function sendReply(res: ServerResponse, reply: EncodedReply): MaybePromise<void> {
  if (reply.kind === 'sent') return;
  if (reply.kind === 'stream') return sendStream(res, reply);
  const body = reply.kind === 'json' ? (JSON.stringify(reply.body) ?? '') : reply.body;
  startReply(res, reply);
  if (body !== undefined) {
    const type = res.getHeader('content-type') as string | undefined;
    if (reply.kind === 'bytes') res.setHeader('content-type', type ?? BYTES_TYPE);
    else if (!type) res.setHeader('content-type', JSON_TYPE);
    else if (!/charset=/i.test(type)) res.setHeader('content-type', `${type}; charset=utf-8`);
    // Node works the length out by itself, except for HEAD.
    if (res.req.method === 'HEAD') res.setHeader('content-length', Buffer.byteLength(body));
  }
  res.end(body);
}
