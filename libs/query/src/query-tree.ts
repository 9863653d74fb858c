import { isAppRoute, mapRoutes, type ContractRouter } from '@tenon/core';
import { RouteSource } from './route-source';
import type { QueriesClientArgs } from './types';

type Tree = Record<string, unknown>;

/** The first item of every key that a client derives. */
export const keyPrefixOf = ({ keyPrefix }: QueriesClientArgs): string => keyPrefix ?? 'tenon';

function addRouterKeys(tree: Tree, router: ContractRouter, path: string[]): Tree {
  for (const [name, node] of Object.entries(router)) {
    if (typeof node.path === 'string') continue;
    addRouterKeys(tree[name] as Tree, node as ContractRouter, [...path, name]);
  }
  // It is not enumerable, so that code which walks the tree meets only routes and routers.
  return 'queryKey' in tree
    ? tree
    : Object.defineProperty(tree, 'queryKey', { value: () => [...path] });
}

/** A tree shaped like the contract, with `membersOf` each HTTP route and a key for each router. */
export function mapQueryTree(
  contract: ContractRouter,
  clientArgs: QueriesClientArgs,
  membersOf: (source: RouteSource) => unknown,
): Tree {
  const prefix = keyPrefixOf(clientArgs);
  const tree = mapRoutes(contract, (route, keys) =>
    isAppRoute(route)
      ? membersOf(new RouteSource(route, clientArgs, [prefix, ...keys]))
      : undefined,
  );
  return addRouterKeys(tree, contract, [prefix]);
}
