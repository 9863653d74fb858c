import {
  isAppRoute,
  isWebSocketRoute,
  pathVariants,
  routeLabel,
  type AppRoute,
  type ContractRouter,
} from '@tenon/core';
import { openApiPathOf } from '@tenon/open-api';

const hasOwnPathKey = (route: AppRoute): boolean => openApiPathOf(route) !== undefined;

/**
 * A document may tell operations apart by a `#` or `?` in their path keys, which no router sees. This
 * keeps the first of such routes, and warns of the others. Any other clash is left for the server to refuse.
 */
export function withoutShadowedRoutes(
  contract: ContractRouter,
  warn: (message: string) => void,
): ContractRouter {
  const firsts = new Map<string, AppRoute>();

  function isShadowed(route: AppRoute, key: string): boolean {
    const address = JSON.stringify([route.method, pathVariants(route.path)[0]!.texts]);
    const first = firsts.get(address);
    if (!first) firsts.set(address, route);
    if (!first || ![first, route].some(hasOwnPathKey)) return false;
    warn(`"${key}" is left out, since an earlier route is also ${routeLabel(route)}`);
    return true;
  }

  const prune = (router: ContractRouter): ContractRouter =>
    Object.fromEntries(
      Object.entries(router).flatMap(([key, node]) => {
        if (isAppRoute(node) && isShadowed(node, key)) return [];
        return [[key, isAppRoute(node) || isWebSocketRoute(node) ? node : prune(node)]];
      }),
    );
  return prune(contract);
}
