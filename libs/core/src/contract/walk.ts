import {
  isAppRoute,
  isWebSocketRoute,
  type AppRoute,
  type ContractRouter,
  type WebSocketRoute,
} from './route';

export type AnyRoute = AppRoute | WebSocketRoute;

/** A tree shaped like the contract, with each route replaced. `undefined` leaves a route out. */
export function mapRoutes(
  router: ContractRouter,
  replace: (route: AnyRoute, keys: string[]) => unknown,
  parentKeys: string[] = [],
): Record<string, unknown> {
  const tree: Record<string, unknown> = {};
  for (const [key, node] of Object.entries(router)) {
    const keys = [...parentKeys, key];
    if (typeof node !== 'object' || !node) {
      throw new TypeError(`"${keys.join('.')}" is neither a route nor a router`);
    }
    const replaced =
      isAppRoute(node) || isWebSocketRoute(node)
        ? replace(node, keys)
        : mapRoutes(node, replace, keys);
    if (replaced !== undefined) tree[key] = replaced;
  }
  return tree;
}

/** A contract's HTTP routes, depth first, each with the keys that lead to it. */
export function listRoutes(router: ContractRouter): { route: AppRoute; keys: string[] }[] {
  const routes: { route: AppRoute; keys: string[] }[] = [];
  mapRoutes(router, (route, keys) => {
    if (isAppRoute(route)) routes.push({ route, keys });
  });
  return routes;
}
