import {
  useInfiniteQuery,
  useMutation,
  useQueries,
  useQuery,
  useQueryClient,
  useSuspenseInfiniteQuery,
  useSuspenseQueries,
  useSuspenseQuery,
  type QueryClient,
} from '@tanstack/react-query';
import { getRouteQuery } from '@tenon/core';
import { buildersOf, type LooseOptions, type QueryType, type RouteSource } from '@tenon/query';
import { fetchWith, optionsFor } from '../client-options';
import { withEndpoint } from './with-endpoint';

type Hook = (options: LooseOptions, queryClient?: QueryClient) => LooseOptions;

function queryHooksOf(source: RouteSource): Record<string, Hook> {
  const one =
    (type: QueryType, useHook: Hook): Hook =>
    (options, queryClient) => {
      const client = useQueryClient(queryClient);
      const result = useHook(optionsFor(client, source.queryOptions(type, options)), client);
      return withEndpoint(result, source.route);
    };
  const many =
    (useHook: Hook): Hook =>
    (options, queryClient) => {
      const client = useQueryClient(queryClient);
      const queries = options.queries.map((query: LooseOptions) =>
        optionsFor(client, source.queryOptions('query', query)),
      );
      return useHook({ ...options, queries }, client);
    };
  // TanStack's own prefetch hooks are missing from its early 5.x releases.
  const prefetch =
    (type: QueryType, method: 'prefetchQuery' | 'prefetchInfiniteQuery'): Hook =>
    (options, queryClient) => {
      const client = useQueryClient(queryClient);
      const query = source.queryOptions(type, options);
      if (!client.getQueryState(query.queryKey)) void fetchWith(client, method, query);
    };
  return {
    useQuery: one('query', useQuery),
    useSuspenseQuery: one('query', useSuspenseQuery),
    useInfiniteQuery: one('infinite', useInfiniteQuery),
    useSuspenseInfiniteQuery: one('infinite', useSuspenseInfiniteQuery),
    useQueries: many(useQueries),
    useSuspenseQueries: many(useSuspenseQueries),
    usePrefetchQuery: prefetch('query', 'prefetchQuery'),
    usePrefetchInfiniteQuery: prefetch('infinite', 'prefetchInfiniteQuery'),
  };
}

/** A route's `QueryHooks` or `MutationHooks`. */
export function hooksOf(source: RouteSource): object {
  const call = getRouteQuery(source.route, source.clientArgs);
  if (source.isQuery) return { ...buildersOf(source), ...queryHooksOf(source), query: call };
  return {
    ...buildersOf(source),
    mutate: call,
    useMutation: (options?: LooseOptions, queryClient?: QueryClient) =>
      withEndpoint(useMutation(source.mutationOptions(options), queryClient), source.route),
  };
}
