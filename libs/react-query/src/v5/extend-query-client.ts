import type { Query, QueryClient, QueryKey } from '@tanstack/react-query';
import type { ContractRouter } from '@tenon/core';
import {
  buildersOf,
  keyPrefixOf,
  mapQueryTree,
  restoreHeaders,
  type LooseOptions,
  type QueriesClientArgs,
  type QueryType,
  type RouteSource,
} from '@tenon/query';
import { fetchWith, readEntries, restoringUpdater, type FetchMethod } from '../client-options';

function cacheHelpersOf(source: RouteSource, client: QueryClient): object {
  const fetcher = (type: QueryType, method: FetchMethod) => (options?: LooseOptions) =>
    fetchWith(client, method, source.queryOptions(type, options));
  return {
    ...buildersOf(source),
    fetchQuery: fetcher('query', 'fetchQuery'),
    prefetchQuery: fetcher('query', 'prefetchQuery'),
    ensureQueryData: fetcher('query', 'ensureQueryData'),
    fetchInfiniteQuery: fetcher('infinite', 'fetchInfiniteQuery'),
    prefetchInfiniteQuery: fetcher('infinite', 'prefetchInfiniteQuery'),
    getQueryData: (key: QueryKey) => restoreHeaders(client.getQueryData(key)),
    getQueryState(key: QueryKey) {
      const state = client.getQueryState(key);
      restoreHeaders(state?.data);
      return state;
    },
    getQueriesData: (filters: LooseOptions) => readEntries(client, filters),
    setQueryData: (key: QueryKey, updater: unknown, options?: LooseOptions) =>
      client.setQueryData(key, restoringUpdater(updater), options),
    setQueriesData: (filters: LooseOptions, updater: unknown, options?: LooseOptions) =>
      client.setQueriesData(filters, restoringUpdater(updater), options),
  };
}

/** Restores hydrated data as it enters the cache, for code that reads it with TanStack's own API. */
function restoreOnArrival(client: QueryClient, keyPrefix: string): void {
  const restore = ({ queryKey, state }: Pick<Query, 'queryKey' | 'state'>): void => {
    if (queryKey[0] === keyPrefix) restoreHeaders(state.data);
  };
  const cache = client.getQueryCache();
  cache.getAll().forEach(restore);
  cache.subscribe(({ type, query }) => {
    if (type === 'added' || type === 'updated') restore(query);
  });
}

/**
 * A view of a query client with a contract's tree added. The client itself stays as it is, so that
 * several contracts can share it. Where a contract's key is also the name of a method, the member is
 * both: it can be called, and it has the route's helpers.
 */
export function extendQueryClient(
  contract: ContractRouter,
  clientArgs: QueriesClientArgs,
  client: QueryClient,
): QueryClient {
  const tree = mapQueryTree(contract, clientArgs, (source) =>
    source.isQuery ? cacheHelpersOf(source, client) : undefined,
  );
  restoreOnArrival(client, keyPrefixOf(clientArgs));

  const branchAt = (key: string | symbol): unknown =>
    Object.getOwnPropertyDescriptor(tree, key)?.value;
  const methods = new WeakMap<object, unknown>();
  return new Proxy(client, {
    has: (target, key) => key in tree || key in target,
    get(target, key) {
      const member: unknown = Reflect.get(target, key);
      if (typeof member !== 'function' || key === 'constructor') return branchAt(key) ?? member;
      if (!methods.has(member)) {
        // The methods read private fields, which a proxy does not have.
        // Inheriting from the method lets a test's spy still pass for one.
        const bound: object = Object.setPrototypeOf(member.bind(target), member);
        const branch = Object.getOwnPropertyDescriptors(branchAt(key) ?? {});
        methods.set(member, Object.defineProperties(bound, branch));
      }
      return methods.get(member);
    },
  });
}
