import { isDeepStrictEqual } from 'node:util';

/** The host's query if it is not what the host's own parser makes of the URL, and otherwise the text. */
export function changedQuery(
  search: string,
  query: object | undefined,
  parse: (search: string) => unknown,
): string | object {
  if (!query) return search;
  return isDeepStrictEqual({ ...query }, { ...(search ? (parse(search) as object) : {}) })
    ? search
    : query;
}
