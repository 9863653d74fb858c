// Only what TanStack Query 4 and 5 both export, called in the object form that both take.
import {
  useInfiniteQuery,
  useMutation,
  useQueries,
  useQuery,
  useQueryClient,
  type QueryClient,
  type QueryKey,
} from '@tanstack/react-query';
import { getRouteQuery } from '@tenon/core';
import { restoreHeaders, type LooseOptions, type RouteSource } from '@tenon/query';
import { fetchWith, optionsFor, readEntries, restoringUpdater } from '../client-options';
import { requestArgsOf } from './flat-query';

type Positional = [queryKey: QueryKey, args?: LooseOptions, options?: LooseOptions];
type CacheHelper = (client: QueryClient, ...args: LooseOptions[]) => unknown;

/** Version 4 lets a query name the React context that holds its client. */
const useClient = (context: unknown): QueryClient =>
  useQueryClient((context && { context }) as LooseOptions);

const plainOptions = (
  source: RouteSource,
  [queryKey, args, options]: Positional,
): LooseOptions => ({
  queryFn: source.queryFn(args),
  ...options,
  queryKey: options?.queryKey ?? queryKey,
});

function infiniteOptions(source: RouteSource, client: QueryClient, call: Positional): LooseOptions {
  const options = plainOptions(source, call);
  // Version 5 needs the function. In version 4, its absence means that pages are asked for by hand.
  const isVersion4 = 'getLogger' in client;
  return isVersion4 ? options : { getNextPageParam: () => undefined, ...options };
}

/** The members of a route whose first argument is a `QueryClient`. */
export function cacheHelpersOf(source: RouteSource): Record<string, CacheHelper> {
  const plain =
    (method: 'fetchQuery' | 'prefetchQuery' | 'ensureQueryData'): CacheHelper =>
    (client, ...call) =>
      fetchWith(client, method, plainOptions(source, call as Positional));
  const infinite =
    (method: 'fetchInfiniteQuery' | 'prefetchInfiniteQuery'): CacheHelper =>
    (client, ...call) =>
      fetchWith(client, method, infiniteOptions(source, client, call as Positional));
  return {
    fetchQuery: plain('fetchQuery'),
    prefetchQuery: plain('prefetchQuery'),
    ensureQueryData: plain('ensureQueryData'),
    fetchInfiniteQuery: infinite('fetchInfiniteQuery'),
    prefetchInfiniteQuery: infinite('prefetchInfiniteQuery'),
    getQueryData: (client, queryKey, filters) =>
      restoreHeaders(
        filters
          ? client.getQueryCache().find({ ...filters, queryKey })?.state.data
          : client.getQueryData(queryKey),
      ),
    getQueriesData: readEntries,
    setQueryData: (client, queryKey, updater) =>
      client.setQueryData(queryKey, restoringUpdater(updater)),
  };
}

/** A route's hooks and direct calls. As in ts-rest, every route has them all, whatever its method. */
export function hooksOf(source: RouteSource): object {
  const call = getRouteQuery(source.route, source.clientArgs);
  return {
    query: call,
    mutation: call,
    useQuery: (...call: Positional) =>
      useQuery(optionsFor(useClient(call[2]?.context), plainOptions(source, call))),
    useInfiniteQuery(...call: Positional) {
      const client = useClient(call[2]?.context);
      return useInfiniteQuery(optionsFor(client, infiniteOptions(source, client, call)));
    },
    useQueries({ queries, ...options }: LooseOptions) {
      const client = useClient(options.context);
      const toOptions = (query: LooseOptions): LooseOptions =>
        optionsFor(client, plainOptions(source, [query.queryKey, requestArgsOf(query), query]));
      return useQueries({ ...options, queries: queries.map(toOptions) });
    },
    useMutation: (options?: LooseOptions) => useMutation({ mutationFn: source.send, ...options }),
  };
}
