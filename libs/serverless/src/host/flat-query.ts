/** A query by its literal keys, as frameworks give it. A repeated key has an array. */
export type FlatQuery = Record<string, string | string[] | undefined>;

/** Reads a query for users' own middleware. It refuses nothing: that is left to the route. */
export function parseFlatQuery(search: string): FlatQuery {
  const query: FlatQuery = Object.create(null);
  // The constructor drops one leading `?`, which must not be the first key's own.
  for (const [key, value] of new URLSearchParams(`?${search}`)) {
    const earlier = query[key];
    if (Array.isArray(earlier)) earlier.push(value);
    else query[key] = earlier === undefined ? value : [earlier, value];
  }
  return query;
}

export const isSameValue = (a: unknown, b: unknown): boolean =>
  Array.isArray(a) && Array.isArray(b)
    ? a.length === b.length && a.every((item, index) => item === b[index])
    : a === b;

/** What the pipeline should read: the URL's own text, unless someone has changed the query made of it. */
export function querySource(search: string, query: FlatQuery): string | FlatQuery {
  const original = parseFlatQuery(search);
  const keys = Object.keys(query);
  const isUnchanged =
    keys.length === Object.keys(original).length &&
    keys.every((key) => key in original && isSameValue(original[key], query[key]));
  return isUnchanged ? search : query;
}

/**
 * For a query that a platform may have decoded and written anew, escaping the commas of lists too.
 * One bare comma shows that it has not.
 */
export const withListCommas = (search: string): string =>
  search.includes(',') ? search : search.replaceAll('%2C', ',');
