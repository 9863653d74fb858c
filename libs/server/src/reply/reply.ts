import {
  routeLabel,
  toText,
  TsRestResponseError,
  type AppRoute,
  type ReplyHeaders,
} from '@tenon/core';
import { isPlainObject } from '@tenon/schema';
import type { BodyStream } from './body-stream';

/** A reply before it is encoded: `body` is still the value that the handler returned. */
export interface Reply {
  status: number;
  headers: ReplyHeaders;
  body: unknown;
  /** The media type that the handler chose, where its status lists several. */
  contentType?: string;
}

/** A reply that is ready to send. */
export type EncodedReply = {
  status: number;
  /** Holds `content-type` when the contract or the handler has named one. */
  headers: ReplyHeaders;
  /** Set when this is Tenon's default answer to an error, for hosts that let users handle those. */
  error?: unknown;
} & (
  | { kind: 'empty'; body?: undefined }
  /** The handler has answered through the framework. */
  | { kind: 'sent'; body?: undefined }
  /** Not yet serialised, so that a framework can use its own JSON settings. */
  | { kind: 'json'; body: unknown }
  | { kind: 'text'; body: string }
  | { kind: 'bytes'; body: Uint8Array }
  /** `fallbackType` is for a stream whose handler has set no type through the framework. */
  | { kind: 'stream'; body: BodyStream; fallbackType: string; blob?: Blob }
);

const HTTP_DATE_HEADERS = new Set(['date', 'expires', 'last-modified', 'retry-after', 'sunset']);

const TOKEN = /^[\w!#$%&'*+.^`|~-]+$/;
const NOT_IN_A_VALUE = /[^\t\x20-\x7e\x80-\xff]/;

function headerValue(name: string, value: unknown): string | string[] {
  if (name === 'set-cookie') return [value].flat().map(toText);
  if (Array.isArray(value)) return value.map(toText).join(', ');
  return value instanceof Date && HTTP_DATE_HEADERS.has(name) ? value.toUTCString() : toText(value);
}

/** It refuses what no header can hold, so that every host fails alike and before anything is sent. */
export function setReplyHeader(headers: ReplyHeaders, anyCaseName: string, value: unknown): void {
  if (value === undefined) return;
  const name = anyCaseName.toLowerCase();
  const text = headerValue(name, value);
  if (!TOKEN.test(name) || NOT_IN_A_VALUE.test(`${text}`)) {
    throw new TypeError(
      `The response header ${JSON.stringify(name)} has a character that HTTP forbids there`,
    );
  }
  headers[name] = text;
}

/** The headers of a default reply that stay on whichever reply the application puts in its place. */
export function lastingHeaders({ headers }: { headers: ReplyHeaders }): ReplyHeaders {
  const { 'content-type': _type, ...others } = headers;
  return others;
}

/** What a handler or middleware returns, before it is checked. */
export interface RawReply {
  status?: unknown;
  body?: unknown;
  headers?: unknown;
  contentType?: unknown;
}

export function toReply(result: unknown, route: AppRoute, source: string): Reply {
  const raw = (result ?? {}) as RawReply;
  const status = Number(raw.status);
  if (!Number.isInteger(status) || status < 200 || status > 999) {
    const found = result === undefined ? 'nothing' : `the status ${String(raw.status)}`;
    throw new TypeError(
      `The ${source} of ${routeLabel(route)} must return { status, body }, but returned ${found}`,
    );
  }
  const reply: Reply = { status, headers: {}, body: raw.body };
  // A `Headers` instance is another API's reply being passed on: its cookies and lengths stay behind.
  if (isPlainObject(raw.headers)) {
    for (const name in raw.headers) setReplyHeader(reply.headers, name, raw.headers[name]);
  }
  if (typeof raw.contentType === 'string') reply.contentType = raw.contentType;
  return reply;
}

/** The reply that a `TsRestResponseError` stands for. Any other error is thrown again. */
export function thrownReply(error: unknown): RawReply {
  if (!(error instanceof TsRestResponseError)) throw error;
  const { statusCode: status, body, headers, contentType } = error;
  return { status, body, headers, contentType };
}
