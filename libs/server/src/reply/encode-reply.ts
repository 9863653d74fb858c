import {
  BYTES_TYPE,
  carriesNoBody,
  EVENT_STREAM_TYPE,
  isJsonType,
  isTextualType,
  isTypeRange,
  readsAsText,
  type DeclaredBody,
} from '@tenon/core';
import { ContractNoBody } from '@tenon/schema';
import { asBytes, discardBody, isBlob, isStreamable, openStream } from './body-stream';
import type { ReplyChecker } from './check-reply';
import { EVENT_STREAM_HEADERS, writeEvents } from './event-writer';
import type { EncodedReply, Reply } from './reply';
import { replyType } from './reply-type';

/** Clients take `application/xml` and its like for a string only when it has a charset. */
const markedAsText = (type: string): string =>
  isTextualType(type) && !readsAsText(type) && !isJsonType(type) ? `${type}; charset=utf-8` : type;

/** Keeps a browser from guessing that bytes are a page or a script. */
const forbidSniffing = ({ headers }: Reply): void =>
  void (headers['x-content-type-options'] ??= 'nosniff');

function encodeStream(
  reply: Reply,
  declared: DeclaredBody | undefined,
  checker?: ReplyChecker,
): EncodedReply {
  const { status, headers, body } = reply;
  if (declared?.contentType === EVENT_STREAM_TYPE && 'event' in declared) {
    const check = checker && ((data: unknown) => checker.parse(declared.event, data));
    return {
      status,
      headers: { 'content-type': EVENT_STREAM_TYPE, ...EVENT_STREAM_HEADERS, ...headers },
      kind: 'stream',
      body: writeEvents(body as AsyncIterable<unknown>, check),
      fallbackType: EVENT_STREAM_TYPE,
    };
  }
  const blob = isBlob(body) ? body : undefined;
  if (blob) headers['content-length'] = `${blob.size}`;
  const fallbackType = replyType(reply, declared) ?? BYTES_TYPE;
  if (headers['content-type']) headers['content-type'] = fallbackType;
  forbidSniffing(reply);
  return { status, headers, kind: 'stream', body: openStream(body as object), fallbackType, blob };
}

/**
 * Decides how a reply travels. The reply to HEAD is encoded like that to GET, for its headers; the
 * sender leaves its body out.
 */
export function encodeReply(
  reply: Reply,
  declared?: DeclaredBody,
  checker?: ReplyChecker,
): EncodedReply {
  const { status, headers, body } = reply;
  if (body === undefined || declared?.body === ContractNoBody || carriesNoBody('GET', status)) {
    discardBody(body);
    return { status, headers, kind: 'empty' };
  }
  if (isStreamable(body)) return encodeStream(reply, declared, checker);

  const bytes = asBytes(body);
  if (!bytes && typeof body === 'object') {
    const type = declared?.contentType && (reply.contentType ?? declared.contentType);
    if (type && !isTypeRange(type)) headers['content-type'] ??= type;
    return { status, headers, kind: 'json', body };
  }
  const type = replyType(reply, declared);
  if (type) headers['content-type'] = type;
  if (bytes) {
    forbidSniffing(reply);
    return { status, headers, kind: 'bytes', body: bytes };
  }
  if (!type) return { status, headers, kind: 'json', body };

  // As in ts-rest, a string in an `otherResponse` is already in its format, even when that is JSON.
  const isPreformatted = typeof body === 'string' && declared?.contentType;
  if (!isPreformatted && isJsonType(type)) return { status, headers, kind: 'json', body };
  headers['content-type'] = markedAsText(type);
  return { status, headers, kind: 'text', body: String(body) };
}
