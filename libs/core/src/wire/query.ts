import { toJson } from '@tenon/schema';
import type { ArrayFormat } from '../contract/route';
import { encodeText, isNested } from './text';

type QueryFormat = ArrayFormat | 'json';

const JSON_LOOKALIKE = /^[[{"]|^(true|false|null)$/;

/** Text that a server which tries JSON on every value cannot take for anything else. */
const isPlainText = (value: unknown): boolean =>
  typeof value === 'string' && Number.isNaN(Number(value)) && !JSON_LOOKALIKE.test(value.trim());

const join = (search: string, more: string): string =>
  search && more ? `${search}&${more}` : search || more;

const encodePair = (key: string, value: unknown): string =>
  `${encodeText(key)}=${encodeText(value)}`;

function encodeField(key: string, value: unknown, format: QueryFormat): string {
  if (format === 'json') return encodePair(key, isPlainText(value) ? value : toJson(value));
  if (!isNested(value)) return encodePair(key, value);
  if (format === 'brackets' || !Array.isArray(value) || value.some(isNested)) {
    return encodeQuery(value, format, key);
  }
  if (value.length === 0) return '';
  const name = encodeText(key);
  return `${name}=${value.map(encodeText).join(format === 'comma' ? ',' : `&${name}=`)}`;
}

/**
 * A query or URL-encoded body. What is nested takes brackets, except that an array of scalars follows
 * the format. In the format `'json'` each value is JSON, and so nothing is nested.
 */
export function encodeQuery(
  query: unknown,
  format: QueryFormat = 'brackets',
  parentKey?: string,
): string {
  let search = '';
  for (const name of Object.keys(query ?? {})) {
    const value = (query as Record<string, unknown>)[name];
    if (value === undefined) continue;
    search = join(search, encodeField(parentKey ? `${parentKey}[${name}]` : name, value, format));
  }
  return search;
}

/** A query with each value as JSON. Text that cannot be mistaken goes without its quotes. */
export const encodeJsonQuery = (query: unknown): string => encodeQuery(query, 'json');
