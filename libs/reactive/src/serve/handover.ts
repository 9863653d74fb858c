import type { RequestHeaders } from '@tenon/server';
import type { Entry, Lifetime } from '../cache/entry';
import type { Tokens } from '../cache/tags';

/** What an origin tells a negotiator about a value, so that the two cache it alike. */
export interface Handover extends Lifetime {
  /** An age, unlike a time, needs no common clock. */
  ageMs: number;
  tokens: Tokens;
}

/** In a request it holds the format's version, and in the reply the handover. */
const HEADER = 'tenon-negotiator';
const FORMAT = '1';

/** Asks for the whole value, less the fields that the edge derives. */
export const NEGOTIATOR_HEADERS = { [HEADER]: FORMAT };

export const isFromNegotiator = (headers: RequestHeaders): boolean => headers[HEADER] === FORMAT;

export function writeHandover({
  ttlMs,
  staleMs,
  tokens,
  resolvedAt,
}: Entry): Record<string, string> {
  const handover: Handover = {
    ttlMs,
    staleMs,
    tokens,
    ageMs: Math.max(Date.now() - resolvedAt, 0),
  };
  return { [HEADER]: JSON.stringify(handover) };
}

/** `undefined` from a server that knows no negotiator, such as a mock. */
export const readHandover = (headers: Headers): Handover | undefined =>
  JSON.parse(headers.get(HEADER) ?? 'null') ?? undefined;
