import { toList } from '../list';
import type { ArrayFormat } from '../contract/route';
import { encodeText, isNested, toJson } from './text';

/** Text that a server which tries JSON on every value cannot take for anything else. */
const isPlainText = (value: unknown): boolean =>
  typeof value === 'string' && isNaN(+value) && !/^\s*([[{"]|(true|false|null)\s*$)/.test(value);

/**
 * A query or URL-encoded body. What is nested takes brackets, except that an array of scalars follows
 * the format. In the format `'json'` each value is JSON, and so nothing is nested.
 */
export const encodeQuery = (
  query: unknown,
  format: ArrayFormat | 'json' = 'brackets',
  parent?: string,
): string =>
  Object.entries(query ?? {})
    .map(([name, given]) => {
      if (given === undefined) return '';
      const key = parent ? `${parent}[${name}]` : name;
      const value = format === 'json' && !isPlainText(given) ? toJson(given) : given;
      const items = toList(value);
      if (isNested(value) && (format === 'brackets' || items.some(isNested)))
        return encodeQuery(value, format, key);
      const lead = `${encodeText(key)}=`;
      return (
        items.length && lead + items.map(encodeText).join(format === 'comma' ? ',' : `&${lead}`)
      );
    })
    .filter(Boolean)
    .join('&');

/** A query with each value as JSON. Text that cannot be mistaken goes without its quotes. */
export const encodeJsonQuery = (query: unknown): string => encodeQuery(query, 'json');
