import type { AppRoute, ReplyHeaders } from '@tenon/core';
import type { Reply } from '@tenon/server';
import { fromBase64, toBase64 } from '../bytes';
import type { CallerTraits } from '../caller/caller';
import { readWholeReply, type WholeReply } from '../whole-reply';

const VERSION = 1;

/** A reply as JSON can hold it. */
export interface StoredReply {
  status: number;
  headers: ReplyHeaders;
  contentType?: string;
  kind: WholeReply['kind'];
  /** Text and JSON as they are, and the rest in base64. */
  body: string;
  blobType?: string;
}

/** Hashes of what tells one sender's webhook from another's with the same id. */
export interface Delivery {
  /** The secrets that the route accepted. The one that signed the message is first. */
  secrets: string[];
  path: string;
  body: string;
  credentials: string;
}

/**
 * Whose record it is. One that does not say belongs to whoever finds its key. A reader that knows
 * nothing of these members can pass over them, so they need no version of their own.
 */
export interface RecordOwner {
  caller?: CallerTraits;
  delivery?: Delivery;
}

/** What a store holds under a key. A finished request has no `reply` if that could not be kept. */
export type RequestRecord = RecordOwner & { fingerprint: string } & (
    | { state: 'running'; attempt: string }
    | { state: 'finished'; attempt?: string; reply?: StoredReply }
  );

export const writeRecord = (record: RequestRecord): string =>
  JSON.stringify({ version: VERSION, ...record });

/** It throws for a record of another version, which may mean anything. */
export function readRecord(text: string): RequestRecord {
  const record = JSON.parse(text) as (RequestRecord & { version?: unknown }) | null;
  if (record?.version === VERSION) return record;
  throw new Error(
    `A request's record has format ${String(record?.version)}; this release reads ${VERSION}`,
  );
}

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

/** Gives `undefined` for a stream, or a body of more than `maxBytes`. */
export async function toStoredReply(
  route: AppRoute,
  reply: Reply,
  maxBytes: number,
): Promise<StoredReply | undefined> {
  const whole = await readWholeReply(route, reply, maxBytes);
  if (!whole || whole.bytes.length > maxBytes) return undefined;
  const { headers, kind, bytes } = whole;
  return {
    status: reply.status,
    headers,
    contentType: reply.contentType,
    kind,
    body: kind === 'json' || kind === 'text' ? decoder.decode(bytes) : toBase64(bytes),
    blobType: reply.body instanceof Blob ? reply.body.type : undefined,
  };
}

function reviveBody({ kind, body, blobType, headers }: StoredReply): unknown {
  if (kind === 'empty') return undefined;
  if (kind === 'text') return body;
  if (kind === 'bytes') return fromBase64(body);
  if (kind === 'blob') return new Blob([fromBase64(body)!], { type: blobType });
  const value: unknown = body ? JSON.parse(body) : undefined;
  // Under a named media type, a bare string would be taken for text that needs no quotes.
  return typeof value !== 'object' && headers['content-type'] ? { toJSON: () => value } : value;
}

/** A reply that the pipeline encodes to the same bytes as the one that was stored. */
export function fromStoredReply(stored: StoredReply): Reply {
  const { status, headers, contentType } = stored;
  return { status, headers, contentType, body: reviveBody(stored) };
}
