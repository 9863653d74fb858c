import type { AppRoute, ReplyHeaders } from '@tenon/core';
import { encodeReply, isStreamable, ResponseTable, type Reply } from '@tenon/server';
import { utf8 } from './bytes';
import { perRoute } from './per-route';

/** A reply whose body is known in full, as it will travel. */
export interface WholeReply {
  headers: ReplyHeaders;
  kind: 'empty' | 'json' | 'text' | 'bytes' | 'blob';
  bytes: Uint8Array;
}

export const responsesOf = perRoute((route) => new ResponseTable(route));

/**
 * Reads a reply and leaves it fit to send. It gives `undefined` for a stream, and for a `Blob`
 * that is too large to load.
 */
export async function readWholeReply(
  route: AppRoute,
  reply: Reply,
  maxBlobBytes: number,
): Promise<WholeReply | undefined> {
  const { body } = reply;
  if (body instanceof Blob && body.size <= maxBlobBytes) {
    return {
      headers: reply.headers,
      kind: 'blob',
      bytes: new Uint8Array(await body.arrayBuffer()),
    };
  }
  if (isStreamable(body)) return undefined;
  const copy = { ...reply, headers: { ...reply.headers } };
  const encoded = encodeReply(copy, responsesOf(route).bodyOf(reply));
  const { headers } = encoded;
  switch (encoded.kind) {
    case 'bytes':
      return { headers, kind: 'bytes', bytes: encoded.body };
    case 'text':
      return { headers, kind: 'text', bytes: utf8(encoded.body) };
    case 'json':
      return { headers, kind: 'json', bytes: utf8(JSON.stringify(encoded.body) ?? '') };
    default:
      return { headers, kind: 'empty', bytes: new Uint8Array() };
  }
}
