import type { RouterOptions } from '../types/router-options';
import { mergeHeaders } from './headers';
import type { AppRoute } from './route';

const FALLBACKS = ['errors', 'arrayFormat', 'security', 'tags'] as const;

/** A copy of a route with its router's options folded in. */
export function applyOptions(route: AppRoute, options: RouterOptions): AppRoute {
  const { pathPrefix = '', commonResponses, metadata, securitySchemes } = options;
  const built: Record<string, unknown> = {
    ...route,
    path: pathPrefix + route.path,
    headers: mergeHeaders(options.baseHeaders, route.headers),
    strictStatusCodes: route.strictStatusCodes ?? options.strictStatusCodes,
    validateResponseOnClient: route.validateResponseOnClient ?? options.validateResponseOnClient,
    responses: { ...commonResponses, ...route.responses },
    metadata: metadata ? { ...metadata, ...(route.metadata as object) } : route.metadata,
  };
  for (const key of FALLBACKS) if (options[key]) built[key] ??= options[key];
  if (securitySchemes) built.securitySchemes = { ...securitySchemes, ...route.securitySchemes };
  return built as unknown as AppRoute;
}
