import type { RequestHeaders } from '@tenon/core';
import type { CacheEntry, Lifetime } from '../cache/cache-entry';
import type { Tokens } from '../cache/tags';

/** What an origin tells a negotiator about a value, so that the two cache it alike. */
export interface Handover extends Lifetime {
  /** An age, unlike a time, needs no common clock. */
  ageMs: number;
  tokens: Tokens;
}

/** In a request it holds the format's version, and in the reply the handover. */
export const HANDOVER_HEADER = 'tenon-negotiator';
const FORMAT = '1';

/** Asks for the whole value, less the fields that the edge derives. */
export const NEGOTIATOR_HEADERS = { [HANDOVER_HEADER]: FORMAT };

export const isFromNegotiator = (headers: RequestHeaders): boolean =>
  headers[HANDOVER_HEADER] === FORMAT;

export function writeHandover({
  ttlMs,
  staleMs,
  tokens,
  resolvedAt,
}: CacheEntry): Record<string, string> {
  // Without tokens, the negotiator could not tell when the value is invalidated.
  const lifetime = Object.keys(tokens).length ? { ttlMs, staleMs } : { ttlMs: 0, staleMs: 0 };
  const handover: Handover = {
    ...lifetime,
    tokens,
    ageMs: Math.max(Date.now() - resolvedAt, 0),
  };
  return { [HANDOVER_HEADER]: JSON.stringify(handover) };
}

/** `undefined` from a server that knows no negotiator, such as a mock. */
export const readHandover = (headers: Headers): Handover | undefined =>
  JSON.parse(headers.get(HANDOVER_HEADER) ?? 'null') ?? undefined;
