import type { RouterOptions } from '../types/router-options';
import { mergeHeaders } from './headers';
import type { AppRoute } from './route';

/** A copy of a route with its router's options folded in. */
export function applyOptions(route: AppRoute, options: RouterOptions): AppRoute {
  const { pathPrefix = '', baseHeaders, commonResponses, ...settings } = options;
  const built: Record<string, unknown> = {
    strictStatusCodes: undefined,
    validateResponseOnClient: undefined,
    metadata: undefined,
    ...route,
    path: pathPrefix + route.path,
    headers: mergeHeaders(baseHeaders, route.headers),
    responses: { ...commonResponses, ...route.responses },
  };
  for (const [name, value] of Object.entries(settings)) {
    // `metadata` and `securitySchemes` merge; for the rest, the route's own value wins.
    const merges = typeof value === 'object' && !Array.isArray(value);
    if (merges) built[name] = { ...value, ...(built[name] as object) };
    else built[name] ??= value;
  }
  return built as unknown as AppRoute;
}
