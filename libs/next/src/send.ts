import { BYTES_TYPE } from '@tenon/core';
import type { MaybePromise } from '@tenon/schema';
import { sendReply, sendStream, startReply } from '@tenon/node';
import type { EncodedReply } from 'tenon-rest/adapter';
import type { NextApiResponse } from 'next';

/** Replies through `res.status(…).json` and its siblings, which add ETags and are what tests mock. */
export function sendThroughNext(res: NextApiResponse, reply: EncodedReply): MaybePromise<void> {
  if (reply.kind === 'sent') return;
  if (reply.kind === 'stream') return sendStream(res, reply);
  // Next's helpers would replace the reply's tag with one of their own.
  if (reply.headers.etag) return sendReply(res, reply);
  const { 'content-type': type, ...otherHeaders } = reply.headers;
  // `json` sets its own type, and would replace one such as `application/problem+json`.
  const isPlainJson = reply.kind === 'json' && (!type || type === 'application/json');
  startReply(res, isPlainJson ? { ...reply, headers: otherHeaders } : reply);
  if (reply.kind === 'bytes' && !type && !res.getHeader?.('content-type')) {
    res.setHeader('content-type', BYTES_TYPE);
  }
  const sender = res.status(reply.status);
  if (reply.kind === 'empty') sender.end();
  else if (reply.kind === 'text') sender.send(reply.body);
  else if (reply.kind === 'bytes')
    sender.send(Buffer.from(reply.body.buffer, reply.body.byteOffset, reply.body.byteLength));
  else if (isPlainJson) sender.json(reply.body);
  else sender.send(JSON.stringify(reply.body));
}
