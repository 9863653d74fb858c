import type { AnyCallArgs } from '@tenon/core';

// A fetcher may declare arguments of any name, so it is TanStack's names that must be listed.
// prettier-ignore
const QUERY_OPTIONS = new Set([
  'behavior', 'cacheTime', 'context', 'enabled', 'gcTime', 'getNextPageParam',
  'getPreviousPageParam', 'initialData', 'initialDataUpdatedAt', 'isDataEqual', 'keepPreviousData',
  'maxPages', 'meta', 'networkMode', 'notifyOnChangeProps', 'onError', 'onSettled', 'onSuccess',
  'persister', 'placeholderData', 'queryFn', 'queryHash', 'queryKey', 'queryKeyHashFn',
  'refetchInterval', 'refetchIntervalInBackground', 'refetchOnMount', 'refetchOnReconnect',
  'refetchOnWindowFocus', 'retry', 'retryDelay', 'retryOnMount', 'select', 'staleTime',
  'structuralSharing', 'subscribed', 'suspense', 'throwOnError', 'useErrorBoundary',
]);

/** The request's arguments in an item of `useQueries`, which mixes them with TanStack's options. */
export const requestArgsOf = (query: object): AnyCallArgs =>
  Object.fromEntries(Object.entries(query).filter(([name]) => !QUERY_OPTIONS.has(name)));
