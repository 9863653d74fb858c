import type { AppRoute } from '../contract/route';
import { fillPath } from '../wire/fill-path';
import { encodeQuery } from '../wire/query';

/** The URL of a call: the base, the filled path and the query. */
export function getCompleteUrl(
  query: unknown,
  baseUrl: string,
  params: Record<string, unknown> | undefined,
  route: Pick<AppRoute, 'path' | 'arrayFormat'>,
  jsonQuery?: boolean,
): string {
  const path = fillPath(route.path, params);
  const search = encodeQuery(query, jsonQuery ? 'json' : route.arrayFormat);
  const doublesSlash = path.startsWith('/') && baseUrl?.endsWith('/');
  const url = baseUrl + (doublesSlash ? path.slice(1) : path);
  return search ? `${url}?${search}` : url;
}
