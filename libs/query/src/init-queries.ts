import type { AnyCallArgs, ContractRouter } from '@tenon/core';
import { withCacheRules, type LooseOptions } from './cache-rules';
import { mapQueryTree } from './query-tree';
import type { RouteSource } from './route-source';
import type { Queries, QueriesClientArgs } from './types';

/** A route's `QueryBuilders` or `MutationBuilders`. */
export const buildersOf = (source: RouteSource): object =>
  source.isQuery
    ? {
        routeKey: () => [...source.path],
        queryKey: (args?: AnyCallArgs) => source.key('query', args),
        infiniteQueryKey: (args?: AnyCallArgs) => source.key('infinite', args),
        queryOptions: (queryData?: AnyCallArgs) =>
          withCacheRules(source.queryOptions('query', { queryData })),
        infiniteQueryOptions: (options: LooseOptions) =>
          withCacheRules(source.queryOptions('infinite', options)),
      }
    : { mutationOptions: () => source.mutationOptions() };

/** TanStack Query keys and options for each route of a contract, for any UI framework. */
export const initQueries = <T extends ContractRouter, TClientArgs extends QueriesClientArgs>(
  contract: T,
  clientArgs: TClientArgs,
): Queries<T, TClientArgs> =>
  mapQueryTree(contract, clientArgs, buildersOf) as Queries<T, TClientArgs>;
