import type { InfiniteData, QueryClient } from '@tanstack/react-query';
import type { AppRoute, AppRouteFunction, ClientArgs, SocketLike } from '@tenon/core';
import type {
  DataResponse,
  ErrorResponse,
  MutationBuilders,
  QueryBuilders,
  QueryRouteLike,
  RequestData,
  RouterKey,
} from '@tenon/query';
import type { ClientArgsOf, MadeWith } from '../../made-with';
import type * as Options from './options';
import type * as Results from './results';
import type { FetchOptions, FetchPagesOptions, ListOptions, NoOptions } from './shared';

/** The members of a GET, HEAD or OPTIONS route. */
export interface QueryHooks<
  R extends AppRoute,
  C extends ClientArgs,
  TQueryFnData = DataResponse<R>,
  TError = ErrorResponse<R>,
> extends QueryBuilders<RequestData<R, C>, TQueryFnData, TError> {
  /** Calls the route directly, and resolves whatever the status. */
  query: AppRouteFunction<R, C>;

  useQuery<TData = TQueryFnData>(
    options: Options.UseQueryOptionsWithInitialData<R, C, TData>,
    queryClient?: QueryClient,
  ): Results.DefinedUseQueryResult<R, TData, TError>;
  useQuery(...none: NoOptions<RequestData<R, C>>): Results.UseQueryResult<R, TQueryFnData, TError>;
  useQuery<TData = TQueryFnData>(
    options: Options.UseQueryOptions<R, C, TData>,
    queryClient?: QueryClient,
  ): Results.UseQueryResult<R, TData, TError>;

  useSuspenseQuery(
    ...none: NoOptions<RequestData<R, C>>
  ): Results.UseSuspenseQueryResult<R, TQueryFnData, TError>;
  useSuspenseQuery<TData = TQueryFnData>(
    options: Options.UseSuspenseQueryOptions<R, C, TData>,
    queryClient?: QueryClient,
  ): Results.UseSuspenseQueryResult<R, TData, TError>;

  useInfiniteQuery<TData = InfiniteData<TQueryFnData>, TPageParam = unknown>(
    options: Options.UseInfiniteQueryOptionsWithInitialData<R, C, TData, TPageParam>,
    queryClient?: QueryClient,
  ): Results.DefinedUseInfiniteQueryResult<R, TData, TError>;
  useInfiniteQuery<TData = InfiniteData<TQueryFnData>, TPageParam = unknown>(
    options: Options.UseInfiniteQueryOptions<R, C, TData, TPageParam>,
    queryClient?: QueryClient,
  ): Results.UseInfiniteQueryResult<R, TData, TError>;

  useSuspenseInfiniteQuery<TData = InfiniteData<TQueryFnData>, TPageParam = unknown>(
    options: Options.UseSuspenseInfiniteQueryOptions<R, C, TData, TPageParam>,
    queryClient?: QueryClient,
  ): Results.UseSuspenseInfiniteQueryResult<R, TData, TError>;

  useQueries<
    T extends Options.UseQueryOptions<R, C, unknown>[],
    TCombined = Results.UseQueriesResult<R, T>,
  >(
    options: ListOptions<T, Results.UseQueriesResult<R, T>, TCombined>,
    queryClient?: QueryClient,
  ): TCombined;

  useSuspenseQueries<
    T extends Options.UseSuspenseQueryOptions<R, C, unknown>[],
    TCombined = Results.UseSuspenseQueriesResult<R, T>,
  >(
    options: ListOptions<T, Results.UseSuspenseQueriesResult<R, T>, TCombined>,
    queryClient?: QueryClient,
  ): TCombined;

  usePrefetchQuery(...none: NoOptions<RequestData<R, C>>): void;
  usePrefetchQuery<TData = TQueryFnData>(
    options: FetchOptions<R, C, TQueryFnData, TError, TData>,
    queryClient?: QueryClient,
  ): void;

  usePrefetchInfiniteQuery<TData = TQueryFnData, TPageParam = unknown>(
    options: FetchPagesOptions<R, C, TQueryFnData, TError, TData, TPageParam>,
    queryClient?: QueryClient,
  ): void;
}

/** The members of a route that changes something. */
export interface MutationHooks<
  R extends AppRoute,
  C extends ClientArgs,
  TData = DataResponse<R>,
  TError = ErrorResponse<R>,
  TVariables = RequestData<R, C>,
> extends MutationBuilders<TVariables, TData, TError> {
  /** Calls the route directly, and resolves whatever the status. */
  mutate: AppRouteFunction<R, C>;
  useMutation<TContext = unknown>(
    options?: Options.UseMutationOptions<R, C, TContext>,
    queryClient?: QueryClient,
  ): Results.UseMutationResult<R, C, TData, TError, TVariables, TContext>;
}

/** A contract's tree, with the hooks of each HTTP route. */
export type TsRestReactQueryHooksContainer<T, C extends ClientArgs> = {
  [K in keyof T]: T[K] extends AppRoute
    ? T[K] extends QueryRouteLike
      ? QueryHooks<T[K], C>
      : MutationHooks<T[K], C>
    : T[K] extends SocketLike
      ? never
      : TsRestReactQueryHooksContainer<T[K], C>;
} & RouterKey<T> &
  MadeWith<C>;

/** The client options of a `tsr`. */
export type InferClientArgs<TClient> = ClientArgsOf<TClient>;
