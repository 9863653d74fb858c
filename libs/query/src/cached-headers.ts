import { isPlainObject } from '@tenon/schema';

// A `Headers` instance survives neither JSON nor a structured clone, and Next refuses it as a prop.
// So the cache holds a plain record of the fields, with the methods as hidden members.

const READERS = ['get', 'has', 'getSetCookie'] as const;
const LISTERS = ['entries', 'keys', 'values', 'forEach', Symbol.iterator] as const;
const WRITERS = ['set', 'append', 'delete'] as const;
const METHODS = new Set<PropertyKey>([...READERS, ...LISTERS, ...WRITERS]);

/** Headers that describe one exchange rather than the resource, and so differ on every reply. */
const PER_EXCHANGE =
  /^(date|age|expires|connection|keep-alive|via|server-timing|report-to|trace(parent|state|response)|cf-(ray|cache-status)|x-(cache|timer|served-by|runtime|response-time|vercel-.+|amz-cf-.+)|(.+-)?(request|correlation|trace)-?id)$/;

const refuseChange = (): never => {
  throw new TypeError('The headers of a cached response cannot be changed');
};

function toRecord(source: Headers): Headers {
  const record = {};
  // What is listed is what gets dehydrated, and a cookie set for a server must not reach the page.
  const listed = new Headers([...source.entries()]);
  listed.delete('set-cookie');
  const define = (name: PropertyKey, value: unknown, enumerable = false): void => {
    Object.defineProperty(record, name, { value, enumerable, configurable: true, writable: true });
  };
  // Header names match in any case, so one that is spelt like a method can step aside.
  listed.forEach((value, name) =>
    define(METHODS.has(name) ? name.toUpperCase() : name, value, true),
  );
  for (const name of READERS) define(name, source[name]?.bind(source));
  for (const name of LISTERS) define(name, listed[name].bind(listed));
  for (const name of WRITERS) define(name, refuseChange);
  return record as Headers;
}

/** False for the absent or home-made headers that a custom fetcher may give. */
const worksAsHeaders = (value: unknown): value is Headers =>
  typeof (value as Headers | undefined)?.get === 'function' &&
  typeof (value as Headers).entries === 'function';

/** Whether a value is the `headers` of a cached response. */
export const isCachedHeaders = (value: unknown): value is Headers =>
  isPlainObject(value) && value.set === refuseChange;

/** A route may declare `Set-Cookie`. It stays readable, but is not dehydrated. */
function withHiddenCookies(typedHeaders: unknown): object | undefined {
  if (!isPlainObject(typedHeaders) || !('set-cookie' in typedHeaders)) return undefined;
  const hidden = Object.defineProperty({ ...typedHeaders }, 'set-cookie', { enumerable: false });
  return { typedHeaders: hidden };
}

/** A response in the form in which a query caches it. */
export const toCached = <T extends { headers: Headers; typedHeaders?: unknown }>(response: T): T =>
  worksAsHeaders(response.headers)
    ? {
        ...response,
        headers: toRecord(response.headers),
        ...withHiddenCookies(response.typedHeaders),
      }
    : response;

const lastingFields = (headers: Headers): string =>
  JSON.stringify([...headers].filter(([name]) => !PER_EXCHANGE.test(name)));

/** Whether both are cached headers, and differ at most in those of one exchange. */
export const areSameHeaders = (first: unknown, second: unknown): boolean =>
  isCachedHeaders(first) &&
  isCachedHeaders(second) &&
  lastingFields(first) === lastingFields(second);

function restoreResponse(response: unknown): void {
  if (!isPlainObject(response) || typeof response.status !== 'number') return;
  const { headers } = response;
  // JSON gives a record, and React Server Components give a list of pairs.
  const isBare = Array.isArray(headers) || (isPlainObject(headers) && !headers.get);
  if (!isBare) return;
  try {
    Reflect.set(response, 'headers', toRecord(new Headers(headers as HeadersInit)));
  } catch {
    // They are not headers, so this is some other query's data.
  }
}

/**
 * Gives the `headers` of a hydrated response, or of each page, their methods back, in place. It fits
 * TanStack's `hydrate.deserializeData`.
 */
export function restoreHeaders<TData>(data: TData): TData {
  const pages = (data as { pages?: unknown } | undefined)?.pages;
  (Array.isArray(pages) ? pages : [data]).forEach(restoreResponse);
  return data;
}
