/** A request's headers, by lower-case name. */
export type RequestHeaders = Record<string, string | string[] | undefined>;

/** A reply's headers, by lower-case name. Only `set-cookie` is ever a list. */
export type ReplyHeaders = Record<string, string | string[]>;

/** Lists of header names, to which each party adds its own. */
export const NAME_LIST_HEADERS = ['vary', 'access-control-expose-headers'];

/** Adds headers to others. Cookies and lists of names accumulate; otherwise the later value wins. */
export function mergeReplyHeaders(earlier: ReplyHeaders, later: ReplyHeaders): ReplyHeaders {
  const merged = { ...earlier, ...later };
  if (earlier['set-cookie'] && later['set-cookie']) {
    merged['set-cookie'] = [earlier['set-cookie'], later['set-cookie']].flat();
  }
  for (const name of NAME_LIST_HEADERS) {
    if (!earlier[name] || !later[name]) continue;
    merged[name] = [...new Set(`${earlier[name]},${later[name]}`.split(/\s*,\s*/))].join(', ');
  }
  return merged;
}
