import { mustBeGiven } from '../errors/must-be-given';
import { isNested } from '../wire/text';
import { isAppRoute, type AppRoute, type ContractRouter, type WebSocketRoute } from './route';

export type AnyRoute = AppRoute | WebSocketRoute;

const isRoute = (node: ContractRouter | AnyRoute): node is AnyRoute =>
  typeof node.path === 'string';

/** A tree shaped like the contract, with each route replaced. */
export function mapRoutes(
  router: ContractRouter,
  replace: (route: AnyRoute, keys: string[]) => unknown,
  parentKeys: string[] = [],
): Record<string, unknown> {
  const entries = Object.entries(router).map(([key, node]) => {
    const keys = [...parentKeys, key];
    if (!isNested(node)) throw new TypeError(`"${keys.join('.')}" is not a route or router`);
    return [key, isRoute(node) ? replace(node, keys) : mapRoutes(node, replace, keys)];
  });
  return Object.fromEntries(entries);
}

/** A contract's HTTP routes, depth first, each with the keys that lead to it. */
export function listRoutes(router: ContractRouter): { route: AppRoute; keys: string[] }[] {
  mustBeGiven('contract', router);
  const routes: { route: AppRoute; keys: string[] }[] = [];
  mapRoutes(router, (route, keys) => {
    if (isAppRoute(route)) routes.push({ route, keys });
  });
  return routes;
}
