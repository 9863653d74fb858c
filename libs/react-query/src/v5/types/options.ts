import type * as TanStack from '@tanstack/react-query';
import type { AppRoute, ClientArgs } from '@tenon/core';
import type { DataResponse, ErrorResponse, RequestData, SkipToken } from '@tenon/query';
import type { UseQueriesResult, UseSuspenseQueriesResult } from './results';
import type {
  Keyed,
  ListOptions,
  PageArgs,
  Paged,
  TsRestQueryOptions,
  WithQueryData,
} from './shared';

type Initial<TData> = { initialData: TData | (() => TData) };

/** `queryData` for a query that cannot be skipped. */
export type TsRestSuspenseQueryOptions<
  R extends AppRoute,
  C extends ClientArgs,
  TQueryData = RequestData<R, C>,
> = WithQueryData<TQueryData>;

/** `queryData`: a function that gives each page's arguments, or `skipToken`. */
export type TsRestInfiniteQueryOptions<
  R extends AppRoute,
  C extends ClientArgs,
  TPageParam = unknown,
> = { queryData: PageArgs<R, C, TPageParam> | SkipToken };

/** `queryData` for an infinite query that cannot be skipped. */
export type TsRestSuspenseInfiniteQueryOptions<
  R extends AppRoute,
  C extends ClientArgs,
  TPageParam = unknown,
> = { queryData: PageArgs<R, C, TPageParam> };

/** The options of a route's `useQuery`. */
export type UseQueryOptions<
  R extends AppRoute,
  C extends ClientArgs,
  TData = DataResponse<R>,
> = Keyed<TanStack.UseQueryOptions<DataResponse<R>, ErrorResponse<R>, TData>> &
  TsRestQueryOptions<R, C>;

/** `UseQueryOptions` that make `data` defined from the start. */
export type UseQueryOptionsWithInitialData<
  R extends AppRoute,
  C extends ClientArgs,
  TData = DataResponse<R>,
> = UseQueryOptions<R, C, TData> & Initial<DataResponse<R>>;

/** `UseQueryOptions` with no `initialData`. */
export type UseQueryOptionsWithoutInitialData<
  R extends AppRoute,
  C extends ClientArgs,
  TData = DataResponse<R>,
> = UseQueryOptions<R, C, TData> & { initialData?: undefined };

/** The options of a route's `useSuspenseQuery`. */
export type UseSuspenseQueryOptions<
  R extends AppRoute,
  C extends ClientArgs,
  TData = DataResponse<R>,
> = Keyed<TanStack.UseSuspenseQueryOptions<DataResponse<R>, ErrorResponse<R>, TData>> &
  TsRestSuspenseQueryOptions<R, C>;

/** The options of a route's `useInfiniteQuery`. */
export type UseInfiniteQueryOptions<
  R extends AppRoute,
  C extends ClientArgs,
  TData = TanStack.InfiniteData<DataResponse<R>>,
  TPageParam = unknown,
> = Paged<
  TanStack.UseInfiniteQueryOptions<DataResponse<R>, ErrorResponse<R>, TData>,
  R,
  TData,
  TPageParam
> &
  TsRestInfiniteQueryOptions<R, C, TPageParam>;

/** `UseInfiniteQueryOptions` that make `data` defined from the start. */
export type UseInfiniteQueryOptionsWithInitialData<
  R extends AppRoute,
  C extends ClientArgs,
  TData = TanStack.InfiniteData<DataResponse<R>>,
  TPageParam = unknown,
> = UseInfiniteQueryOptions<R, C, TData, TPageParam> &
  Initial<TanStack.InfiniteData<DataResponse<R>, TPageParam>>;

/** `UseInfiniteQueryOptions` with no `initialData`. */
export type UseInfiniteQueryOptionsWithoutInitialData<
  R extends AppRoute,
  C extends ClientArgs,
  TData = TanStack.InfiniteData<DataResponse<R>>,
  TPageParam = unknown,
> = UseInfiniteQueryOptions<R, C, TData, TPageParam> & { initialData?: undefined };

/** The options of a route's `useSuspenseInfiniteQuery`. */
export type UseSuspenseInfiniteQueryOptions<
  R extends AppRoute,
  C extends ClientArgs,
  TData = TanStack.InfiniteData<DataResponse<R>>,
  TPageParam = unknown,
> = Paged<
  TanStack.UseSuspenseInfiniteQueryOptions<DataResponse<R>, ErrorResponse<R>, TData>,
  R,
  TData,
  TPageParam
> &
  TsRestSuspenseInfiniteQueryOptions<R, C, TPageParam>;

/** The options of a route's `useQueries`. */
export type UseQueriesOptions<
  R extends AppRoute,
  C extends ClientArgs,
  T extends unknown[],
  TCombined = UseQueriesResult<R, T>,
> = ListOptions<T, UseQueriesResult<R, T>, TCombined> & {
  queries: readonly UseQueryOptions<R, C, unknown>[];
};

/** The options of a route's `useSuspenseQueries`. */
export type UseSuspenseQueriesOptions<
  R extends AppRoute,
  C extends ClientArgs,
  T extends unknown[],
  TCombined = UseSuspenseQueriesResult<R, T>,
> = ListOptions<T, UseSuspenseQueriesResult<R, T>, TCombined> & {
  queries: readonly UseSuspenseQueryOptions<R, C, unknown>[];
};

/** The options of a route's `useMutation`. */
export type UseMutationOptions<
  R extends AppRoute,
  C extends ClientArgs,
  TContext = unknown,
> = TanStack.UseMutationOptions<DataResponse<R>, ErrorResponse<R>, RequestData<R, C>, TContext>;
