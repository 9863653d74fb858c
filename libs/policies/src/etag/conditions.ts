import { readHttpDate } from '@tenon/schema';
import type { MiddlewareRequest } from '@tenon/server';
import { headerOf } from '../request';

/** What is known of a resource as it is now. */
export interface Validators {
  exists: boolean;
  tag?: string;
  /** In epoch milliseconds. */
  modifiedAt?: number;
  /** Whether the tags of the same version in other media types and codings match too. */
  hasVariants?: boolean;
}

/** A tag may contain a comma, so a list cannot be split at them. */
const TAGS = /(?:W\/)?"[^"]*"/g;

/** The time in a header that holds an HTTP date, in epoch milliseconds. */
export const timeIn = (header: string | undefined): number | undefined =>
  readHttpDate(header ?? '')?.getTime();

const escape = (text: string): string =>
  text.replace(/[^\x21-\x7e]+|["%;\\]/g, (unsafe) => encodeURIComponent(unsafe));

/** A strong tag for a version. Each of its representations has its own. */
export const versionTag = (version: string, variants: string[] = []): string =>
  `"${[version, ...variants].map(escape).join(';')}"`;

function matches(condition: string, current: Validators, compare: 'strong' | 'weak'): boolean {
  if (condition.trim() === '*') return current.exists;
  const comparable = (tag: string): string => {
    const general = current.hasVariants ? tag.replace(/;.*/, '"') : tag;
    return compare === 'weak' ? general.replace(/^W\//, '') : general;
  };
  if (!current.tag || (compare === 'strong' && current.tag.startsWith('W/'))) return false;
  return (condition.match(TAGS) ?? []).map(comparable).includes(comparable(current.tag));
}

/** Whether the resource has changed since the date in a header; `undefined` if that cannot be told. */
export function changedSince(
  request: MiddlewareRequest<unknown>,
  header: string,
  { modifiedAt }: Validators,
): boolean | undefined {
  const since = timeIn(headerOf(request, header));
  if (since === undefined || modifiedAt === undefined) return undefined;
  return Math.floor(modifiedAt / 1000) * 1000 > since;
}

export const isRead = ({ method }: MiddlewareRequest<unknown>): boolean =>
  method === 'GET' || method === 'HEAD';

/** The status that a request's conditions call for, in RFC 9110's order; none if it may go on. */
export function evaluateConditions(
  request: MiddlewareRequest<unknown>,
  current: Validators,
): 304 | 412 | undefined {
  const ifMatch = headerOf(request, 'if-match');
  const hasChanged =
    ifMatch === undefined
      ? changedSince(request, 'if-unmodified-since', current)
      : !matches(ifMatch, current, 'strong');
  if (hasChanged) return 412;

  const ifNoneMatch = headerOf(request, 'if-none-match');
  const isKnown =
    ifNoneMatch === undefined
      ? isRead(request) && changedSince(request, 'if-modified-since', current) === false
      : matches(ifNoneMatch, current, 'weak');
  if (!isKnown) return undefined;
  return isRead(request) ? 304 : 412;
}
