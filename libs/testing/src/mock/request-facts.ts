import { parsePath, type AppRoute } from '@tenon/core';
import { isPlainObject } from '@tenon/schema';
import type { Echoes } from '../data/preferred';
import { wordsOf } from '../data/field-context';

/** A request before validation, whose defaults and transforms may differ from call to call. */
export interface RawRequest {
  params: Record<string, string>;
  query: unknown;
  body: unknown;
}

/** The same text for the same request, in whichever order its keys came. */
export const requestKey = (request: RawRequest): string =>
  JSON.stringify(request, (_, value: unknown) => {
    if (typeof value === 'bigint') return `${value}`;
    if (ArrayBuffer.isView(value)) return value.byteLength;
    if (value instanceof Blob) return value.size;
    if (!isPlainObject(value)) return value;
    return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
  });

const isScalar = (value: unknown): boolean => /string|number|boolean/.test(typeof value);

/** The fields of a body, from inside its envelope if it has one, as `{ article: { … } }` does. */
function fieldsOf(body: unknown): [string, unknown][] {
  const entries = isPlainObject(body) ? Object.entries(body) : [];
  if (entries.length === 1 && isPlainObject(entries[0]![1])) return fieldsOf(entries[0]![1]);
  return entries.filter(([, value]) => [value].flat().every(isScalar));
}

/** What a successful reply repeats: the path's parameters, and the fields that were sent. */
export function echoesOf(route: AppRoute, { params, body }: RawRequest): Echoes {
  const entries = fieldsOf(body);
  // In `/posts/:postId`, the parameter is the `id` of what comes back.
  const [last, after] = parsePath(route.path).slice(-2);
  if (typeof last === 'object' && !after && / id$/.test(wordsOf(last.name))) {
    entries.push(['id', params[last.name]]);
  }
  entries.push(...Object.entries(params));
  return new Map(entries.map(([key, value]) => [wordsOf(key), value]));
}
