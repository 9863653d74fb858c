import type * as TanStack from '@tanstack/react-query';
import type {
  AppRoute,
  AppRouteFunction,
  PartialClientInferRequest,
  SocketLike,
} from '@tenon/core';
import type { DataResponse, QueryRouteLike } from '@tenon/query';
import type { MadeWith } from '../made-with';
import type {
  ErrorResponse,
  Positional,
  ReactQueryClientArgs,
  Thrown,
  Unselected,
  UseInfiniteQueryOptions,
  UseInfiniteQueryResult,
  UseMutationOptions,
  UseMutationResult,
  UseQueryOptions,
  UseQueryResult,
} from './option-types';

type Args<R extends AppRoute, C extends ReactQueryClientArgs> = PartialClientInferRequest<R, C>;

type QueryCall<TArgs, TOptions> = {} extends TArgs
  ? [queryKey: TanStack.QueryKey, args?: TArgs, options?: TOptions]
  : [queryKey: TanStack.QueryKey, args: TArgs, options?: TOptions];

type InfiniteCall<TArgs, TOptions> = [
  queryKey: TanStack.QueryKey,
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- as in TanStack Query 4
  args: (context: TanStack.QueryFunctionContext<TanStack.QueryKey, any>) => TArgs,
  options?: TOptions,
];

type FetchCall<R extends AppRoute, C extends ReactQueryClientArgs> = QueryCall<
  Args<R, C>,
  Positional<TanStack.FetchQueryOptions<DataResponse<R>, ErrorResponse<R, Thrown<C>>>>
>;

type FetchInfiniteCall<R extends AppRoute, C extends ReactQueryClientArgs> = InfiniteCall<
  Args<R, C>,
  Positional<TanStack.FetchInfiniteQueryOptions<DataResponse<R>, ErrorResponse<R, Thrown<C>>>> & {
    pages?: number;
  }
>;

type Cached<R extends AppRoute> = DataResponse<R> | undefined;

type ContextOption = Pick<TanStack.UseQueryOptions, 'context' & keyof TanStack.UseQueryOptions>;

/** The members of a route that reads. `TLead` is the cache helpers' `QueryClient`, unless bound. */
export interface QueryMembers<
  R extends AppRoute,
  C extends ReactQueryClientArgs,
  TLead extends unknown[],
> {
  /** Calls the route directly, and resolves whatever the status. */
  query: AppRouteFunction<R, C>;
  useQuery<TData = DataResponse<R>>(
    ...call: QueryCall<Args<R, C>, UseQueryOptions<R, TData, Thrown<C>>>
  ): UseQueryResult<R, TData, Thrown<C>>;
  useInfiniteQuery<TData = Unselected<R>>(
    ...call: InfiniteCall<Args<R, C>, UseInfiniteQueryOptions<R, TData, Thrown<C>>>
  ): UseInfiniteQueryResult<R, TData, Thrown<C>>;
  /** Each item holds its key, its request's arguments and its options, side by side. */
  useQueries<TData = DataResponse<R>>(
    options: ContextOption & {
      queries: readonly (Args<R, C> &
        Omit<UseQueryOptions<R, TData, Thrown<C>>, 'queryFn'> & { queryKey: TanStack.QueryKey })[];
    },
  ): UseQueryResult<R, TData, Thrown<C>>[];
  fetchQuery(...call: [...TLead, ...FetchCall<R, C>]): Promise<DataResponse<R>>;
  ensureQueryData(...call: [...TLead, ...FetchCall<R, C>]): Promise<DataResponse<R>>;
  prefetchQuery(...call: [...TLead, ...FetchCall<R, C>]): Promise<void>;
  fetchInfiniteQuery(
    ...call: [...TLead, ...FetchInfiniteCall<R, C>]
  ): Promise<TanStack.InfiniteData<DataResponse<R>>>;
  prefetchInfiniteQuery(...call: [...TLead, ...FetchInfiniteCall<R, C>]): Promise<void>;
  getQueryData(
    ...call: [...lead: TLead, queryKey: TanStack.QueryKey, filters?: TanStack.QueryFilters]
  ): Cached<R>;
  getQueriesData(
    ...call: [...lead: TLead, filters: TanStack.QueryFilters]
  ): [queryKey: TanStack.QueryKey, data: Cached<R>][];
  setQueryData(
    ...call: [
      ...lead: TLead,
      queryKey: TanStack.QueryKey,
      updater: Cached<R> | ((previous: Cached<R>) => Cached<R>),
    ]
  ): Cached<R>;
}

/** The members of a route that changes something. */
export interface MutationMembers<R extends AppRoute, C extends ReactQueryClientArgs> {
  /** Calls the route directly, and resolves whatever the status. */
  mutation: AppRouteFunction<R, C>;
  useMutation<TContext = unknown>(
    options?: UseMutationOptions<R, C, C, TContext>,
  ): UseMutationResult<R, C, C, TContext>;
}

type Members<T, C extends ReactQueryClientArgs, TLead extends unknown[]> = {
  [K in keyof T]: T[K] extends AppRoute
    ? T[K] extends QueryRouteLike
      ? QueryMembers<T[K], C, TLead>
      : MutationMembers<T[K], C>
    : T[K] extends SocketLike
      ? never
      : TLead extends []
        ? UseTsRestQueryClient<T[K], C>
        : TsRestReactQueryClient<T[K], C>;
};

/** What `initQueryClient` returns. */
export type TsRestReactQueryClient<T, TClientArgs extends ReactQueryClientArgs> = Members<
  T,
  TClientArgs,
  [queryClient: TanStack.QueryClient]
> &
  MadeWith<TClientArgs, T>;

/** What `useTsRestQueryClient` returns. */
export type UseTsRestQueryClient<T, TClientArgs extends ReactQueryClientArgs> = Members<
  T,
  TClientArgs,
  []
> &
  MadeWith<TClientArgs, T>;

/** @deprecated Use `TsRestReactQueryClient`. */
export type InitClientReturn<T, TClientArgs extends ReactQueryClientArgs> = TsRestReactQueryClient<
  T,
  TClientArgs
>;
