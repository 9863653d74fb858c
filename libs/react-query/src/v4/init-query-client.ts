import { useQueryClient, type QueryClient } from '@tanstack/react-query';
import { isAppRoute, mapRoutes, type ContractRouter } from '@tenon/core';
import { RouteSource } from '@tenon/query';
import type { TsRestReactQueryClient, UseTsRestQueryClient } from './client-types';
import type { ReactQueryClientArgs } from './option-types';
import { cacheHelpersOf, hooksOf } from './route-members';

/** Where a client keeps the function that binds it. `Symbol.for` holds across module formats. */
const BIND = Symbol.for('tenon.react-query.bind');

type Bindable = { [BIND]?: (queryClient: QueryClient) => unknown };

/** The contract's tree, with hooks that take positional arguments. For TanStack Query 4 and 5. */
export function initQueryClient<T extends ContractRouter, TClientArgs extends ReactQueryClientArgs>(
  contract: T,
  clientArgs: TClientArgs,
): TsRestReactQueryClient<T, TClientArgs> {
  const buildTree = (queryClient?: QueryClient): object =>
    mapRoutes(contract, (route, keys) => {
      if (!isAppRoute(route)) return undefined;
      const source = new RouteSource(route, clientArgs, keys);
      const helpers = Object.entries(cacheHelpersOf(source)).map(([name, helper]) => [
        name,
        queryClient ? helper.bind(undefined, queryClient) : helper,
      ]);
      return { ...hooksOf(source), ...Object.fromEntries(helpers) };
    });

  // Every component that asks shares one tree for its query client.
  const boundTrees = new WeakMap<QueryClient, object>();
  const bind = (queryClient: QueryClient): unknown => {
    if (!boundTrees.has(queryClient)) boundTrees.set(queryClient, buildTree(queryClient));
    return boundTrees.get(queryClient);
  };
  return { ...buildTree(), [BIND]: bind } as unknown as TsRestReactQueryClient<T, TClientArgs>;
}

/** The same tree, with its cache helpers bound to the `QueryClient` in context. */
export function useTsRestQueryClient<
  T extends ContractRouter,
  TClientArgs extends ReactQueryClientArgs,
>(client: TsRestReactQueryClient<T, TClientArgs>): UseTsRestQueryClient<T, TClientArgs> {
  const bind = (client as Bindable)[BIND];
  if (!bind) {
    throw new TypeError('useTsRestQueryClient takes the whole result of initQueryClient');
  }
  return bind(useQueryClient()) as UseTsRestQueryClient<T, TClientArgs>;
}
