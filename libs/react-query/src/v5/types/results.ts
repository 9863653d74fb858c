import type * as TanStack from '@tanstack/react-query';
import type { AppRoute, ClientArgs } from '@tenon/core';
import type { DataResponse, ErrorResponse, RequestData } from '@tenon/query';

/** What a hook adds to TanStack's result: its route, for the error guards. */
export type TsRestResult<R extends AppRoute> = { contractEndpoint: R };

/** The result of a route's `useQuery`. */
export type UseQueryResult<
  R extends AppRoute,
  TData = DataResponse<R>,
  TError = ErrorResponse<R>,
> = TanStack.UseQueryResult<TData, TError> & TsRestResult<R>;

/** The result of a route's `useQuery`, given `initialData`. */
export type DefinedUseQueryResult<
  R extends AppRoute,
  TData = DataResponse<R>,
  TError = ErrorResponse<R>,
> = TanStack.DefinedUseQueryResult<TData, TError> & TsRestResult<R>;

/** The result of a route's `useSuspenseQuery`. */
export type UseSuspenseQueryResult<
  R extends AppRoute,
  TData = DataResponse<R>,
  TError = ErrorResponse<R>,
> = TanStack.UseSuspenseQueryResult<TData, TError> & TsRestResult<R>;

/** The result of a route's `useInfiniteQuery`. */
export type UseInfiniteQueryResult<
  R extends AppRoute,
  TData = TanStack.InfiniteData<DataResponse<R>>,
  TError = ErrorResponse<R>,
> = TanStack.UseInfiniteQueryResult<TData, TError> & TsRestResult<R>;

/** The result of a route's `useInfiniteQuery`, given `initialData`. */
export type DefinedUseInfiniteQueryResult<
  R extends AppRoute,
  TData = TanStack.InfiniteData<DataResponse<R>>,
  TError = ErrorResponse<R>,
> = TanStack.DefinedUseInfiniteQueryResult<TData, TError> & TsRestResult<R>;

/** The result of a route's `useSuspenseInfiniteQuery`. */
export type UseSuspenseInfiniteQueryResult<
  R extends AppRoute,
  TData = TanStack.InfiniteData<DataResponse<R>>,
  TError = ErrorResponse<R>,
> = TanStack.UseSuspenseInfiniteQueryResult<TData, TError> & TsRestResult<R>;

/** The result of a route's `useMutation`. */
export type UseMutationResult<
  R extends AppRoute,
  C extends ClientArgs,
  TData = DataResponse<R>,
  TError = ErrorResponse<R>,
  TVariables = RequestData<R, C>,
  TContext = unknown,
> = TanStack.UseMutationResult<TData, TError, TVariables, TContext> & TsRestResult<R>;

type Selected<R extends AppRoute, TQuery> = 'select' extends keyof TQuery
  ? NonNullable<TQuery['select']> extends (data: never) => infer TData
    ? unknown extends TData
      ? DataResponse<R>
      : TData
    : DataResponse<R>
  : DataResponse<R>;

type Produced<TValue> = TValue extends () => infer TResult ? TResult : TValue;

type ListedResult<R extends AppRoute, TQuery> = TQuery extends { initialData: infer TInitial }
  ? undefined extends Produced<TInitial>
    ? TanStack.UseQueryResult<Selected<R, TQuery>, ErrorResponse<R>>
    : TanStack.DefinedUseQueryResult<Selected<R, TQuery>, ErrorResponse<R>>
  : TanStack.UseQueryResult<Selected<R, TQuery>, ErrorResponse<R>>;

/** The results of a route's `useQueries`, one for each query. */
export type UseQueriesResult<R extends AppRoute, TQueries extends unknown[]> = {
  [K in keyof TQueries]: ListedResult<R, TQueries[K]>;
};

/** The results of a route's `useSuspenseQueries`, one for each query. */
export type UseSuspenseQueriesResult<R extends AppRoute, TQueries extends unknown[]> = {
  [K in keyof TQueries]: TanStack.UseSuspenseQueryResult<
    Selected<R, TQueries[K]>,
    ErrorResponse<R>
  >;
};
