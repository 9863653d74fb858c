import type {
  InfiniteData,
  QueryClient,
  QueryFilters,
  QueryKey,
  QueryState,
  SetDataOptions,
} from '@tanstack/react-query';
import type { AppRoute, ClientArgs, SocketLike } from '@tenon/core';
import type {
  DataResponse,
  ErrorResponse,
  QueryBuilders,
  QueryRouteLike,
  RequestData,
  RouterKey,
} from '@tenon/query';
import type { FetchOptions, FetchPagesOptions, NoOptions } from './shared';

type Updater<TData> = TData | undefined | ((previous: TData | undefined) => TData | undefined);

/** A route's typed helpers on the query client. Those that take a key or filters only add types. */
export interface TsRestQueryClientFunctions<
  R extends AppRoute,
  C extends ClientArgs,
  TQueryFnData = DataResponse<R>,
  TError = ErrorResponse<R>,
> extends QueryBuilders<RequestData<R, C>, TQueryFnData, TError> {
  fetchQuery(...none: NoOptions<RequestData<R, C>>): Promise<TQueryFnData>;
  fetchQuery<TData = TQueryFnData>(
    options: FetchOptions<R, C, TQueryFnData, TError, TData>,
  ): Promise<TData>;

  prefetchQuery(...none: NoOptions<RequestData<R, C>>): Promise<void>;
  prefetchQuery<TData = TQueryFnData>(
    options: FetchOptions<R, C, TQueryFnData, TError, TData>,
  ): Promise<void>;

  ensureQueryData(...none: NoOptions<RequestData<R, C>>): Promise<TQueryFnData>;
  ensureQueryData<TData = TQueryFnData>(
    options: FetchOptions<R, C, TQueryFnData, TError, TData> & { revalidateIfStale?: boolean },
  ): Promise<TData>;

  fetchInfiniteQuery<TData = TQueryFnData, TPageParam = unknown>(
    options: FetchPagesOptions<R, C, TQueryFnData, TError, TData, TPageParam>,
  ): Promise<InfiniteData<TData, TPageParam>>;
  prefetchInfiniteQuery<TData = TQueryFnData, TPageParam = unknown>(
    options: FetchPagesOptions<R, C, TQueryFnData, TError, TData, TPageParam>,
  ): Promise<void>;

  getQueryData(queryKey: QueryKey): TQueryFnData | undefined;
  getQueryState(queryKey: QueryKey): QueryState<TQueryFnData, TError> | undefined;
  getQueriesData(filters: QueryFilters): [QueryKey, TQueryFnData | undefined][];
  setQueryData(
    queryKey: QueryKey,
    updater: Updater<TQueryFnData>,
    options?: SetDataOptions,
  ): TQueryFnData | undefined;
  setQueriesData(
    filters: QueryFilters,
    updater: Updater<TQueryFnData>,
    options?: SetDataOptions,
  ): [QueryKey, TQueryFnData | undefined][];
}

/** A route with no helpers must leave the query client's method of the same name usable. */
type NoHelpers<K> = K extends keyof QueryClient ? unknown : never;

/** A contract's tree, with the cache helpers of each route that reads. */
export type TsRestReactQueryClientFunctionsContainer<T, C extends ClientArgs> = {
  [K in keyof T]: T[K] extends AppRoute
    ? T[K] extends QueryRouteLike
      ? TsRestQueryClientFunctions<T[K], C>
      : NoHelpers<K>
    : T[K] extends SocketLike
      ? NoHelpers<K>
      : TsRestReactQueryClientFunctionsContainer<T[K], C>;
} & RouterKey<T>;

/** A `QueryClient` with the contract's tree of cache helpers. */
export type TsRestReactQueryClient<T, C extends ClientArgs> = QueryClient &
  TsRestReactQueryClientFunctionsContainer<T, C>;
