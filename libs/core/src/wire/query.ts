import type { ArrayFormat } from '../contract/route';
import { bigintAsText, encodeText, isNested } from './text';

/** A query or URL-encoded body, in bracket form. Only arrays of scalars follow `arrayFormat`. */
export function encodeQuery(query: unknown, arrayFormat: ArrayFormat = 'brackets'): string {
  const pairs: string[] = [];
  const write = (key: string, value: unknown): void => {
    if (!isNested(value)) {
      if (value !== undefined) pairs.push(`${key}=${encodeText(value)}`);
    } else if (arrayFormat === 'brackets' || !Array.isArray(value) || value.some(isNested)) {
      for (const [name, item] of Object.entries(value))
        write(`${key}%5B${encodeText(name)}%5D`, item);
    } else if (arrayFormat === 'repeat') {
      for (const item of value) write(key, item);
    } else if (value.length) {
      pairs.push(`${key}=${value.map(encodeText)}`);
    }
  };
  for (const [name, value] of Object.entries(query ?? {})) write(encodeText(name), value);
  return pairs.join('&');
}

/** Whether a server that tries JSON on every value would take this text for something else. */
function needsQuotes(text: string): boolean {
  return !isNaN(+text) || /^\s*([[{"]|(true|false|null)\s*$)/.test(text);
}

/** A query with each value as JSON. Text that cannot be mistaken goes without its quotes. */
export const encodeJsonQuery = (query: unknown): string =>
  encodeQuery(
    Object.fromEntries(
      Object.entries(query ?? {}).map(([name, value]) => [
        name,
        typeof value === 'string' && !needsQuotes(value)
          ? value
          : JSON.stringify(value, bigintAsText),
      ]),
    ),
  );
