import type { QueryClient, QueryKey } from '@tanstack/react-query';
import { restoreHeaders, withCacheRules, type LooseOptions } from '@tenon/query';

/** A query's options with the cache rules added, on top of the query client's own defaults. */
export const optionsFor = (client: QueryClient, options: LooseOptions): LooseOptions =>
  withCacheRules(options, {
    ...client.getDefaultOptions().queries,
    ...client.getQueryDefaults(options.queryKey),
  });

export type FetchMethod =
  | 'fetchQuery'
  | 'prefetchQuery'
  | 'ensureQueryData'
  | 'fetchInfiniteQuery'
  | 'prefetchInfiniteQuery';

/** Calls one of a query client's fetching methods, any of which may answer with hydrated data. */
export async function fetchWith(
  client: QueryClient,
  method: FetchMethod,
  options: LooseOptions,
): Promise<unknown> {
  // These give the cached data itself, but some versions would pass it through `select`.
  const { select: _select, ...fetchOptions } = optionsFor(client, options);
  const fetch: (options: LooseOptions) => Promise<unknown> = client[method];
  return restoreHeaders(await fetch.call(client, fetchOptions));
}

/** `getQueriesData`, with working headers. */
export const readEntries = (client: QueryClient, filters: LooseOptions): [QueryKey, unknown][] =>
  client.getQueriesData(filters).map(([key, data]) => [key, restoreHeaders(data)]);

/** A value or updater for `setQueryData`, where an updater gets working headers. */
export const restoringUpdater = (updater: unknown): unknown =>
  typeof updater === 'function' ? (data: unknown) => updater(restoreHeaders(data)) : updater;
