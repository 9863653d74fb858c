import { toJson } from '@tenon/schema';
import { toList } from '../list';
import type { ArrayFormat } from '../contract/route';
import { encodeText, isNested } from './text';

/** Text that a server which tries JSON on every value cannot take for anything else. */
const isPlainText = (value: unknown): boolean =>
  typeof value === 'string' && isNaN(+value) && !/^([[{"]|(true|false|null)$)/.test(value.trim());

/**
 * A query or URL-encoded body. What is nested takes brackets, except that an array of scalars follows
 * the format. In the format `'json'` each value is JSON, and so nothing is nested.
 */
export function encodeQuery(
  query: unknown,
  format: ArrayFormat | 'json' = 'brackets',
  parent?: string,
  search = '',
): string {
  for (const name of Object.keys(query ?? {})) {
    const given = (query as Record<string, unknown>)[name];
    if (given === undefined) continue;
    const key = parent ? `${parent}[${name}]` : name;
    const value = format === 'json' && !isPlainText(given) ? toJson(given) : given;
    const items = toList(value);
    if (format === 'brackets' ? isNested(value) : items.some(isNested))
      search = encodeQuery(value, format, key, search);
    else {
      let lead = '';
      for (const item of items) {
        lead = lead && format === 'comma' ? ',' : `${search && '&'}${encodeText(key)}=`;
        search += lead + encodeText(item);
      }
    }
  }
  return search;
}

/** A query with each value as JSON. Text that cannot be mistaken goes without its quotes. */
export const encodeJsonQuery = (query: unknown): string => encodeQuery(query, 'json');
