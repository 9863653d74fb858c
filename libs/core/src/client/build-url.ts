import type { AppRoute } from '../contract/route';
import { compilePath, type PathFiller } from '../wire/fill-path';
import { encodeJsonQuery, encodeQuery } from '../wire/query';

type Addressable = Pick<AppRoute, 'path' | 'arrayFormat'>;

const fillers = /* @__PURE__ */ new WeakMap<Addressable, PathFiller>();

/** The URL of a call: the base, the filled path and the query. */
export function getCompleteUrl(
  query: unknown,
  baseUrl: string,
  params: Record<string, unknown> | undefined,
  route: Addressable,
  jsonQuery?: boolean,
): string {
  let fill = fillers.get(route);
  if (!fill) fillers.set(route, (fill = compilePath(route.path)));
  const path = fill(params);
  const search =
    query && (jsonQuery ? encodeJsonQuery(query) : encodeQuery(query, route.arrayFormat));
  const base = path[0] === '/' && baseUrl?.endsWith('/') ? baseUrl.slice(0, -1) : baseUrl;
  return base + path + (search ? `?${search}` : '');
}
