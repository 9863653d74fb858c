import type * as TanStack from '@tanstack/react-query';
import type { AppRoute, ClientArgs } from '@tenon/core';
import type { DataResponse, PageOptions, RequestData, SkipToken } from '@tenon/query';

/** TanStack's options, less the function that the route supplies and with the key optional. */
export type Keyed<TOptions, TReplaced extends string = never> = Omit<
  TOptions,
  'queryFn' | 'queryKey' | TReplaced
> & {
  /** Default: the route's own key for `queryData`. */
  queryKey?: TanStack.QueryKey;
};

/** `queryData`, which may be left out when the request needs nothing. */
export type WithQueryData<TArgs, TOther = never> = {} extends TArgs
  ? { queryData?: TArgs | TOther }
  : { queryData: TArgs | TOther };

/** `queryData`: a request's arguments, or `skipToken`. */
export type TsRestQueryOptions<
  R extends AppRoute,
  C extends ClientArgs,
  TQueryData = RequestData<R, C>,
> = WithQueryData<TQueryData, SkipToken>;

/** Gives the arguments of each page's request. */
export type PageArgs<R extends AppRoute, C extends ClientArgs, TPageParam> = (
  context: TanStack.QueryFunctionContext<TanStack.QueryKey, TPageParam>,
) => RequestData<R, C>;

/**
 * The options of an infinite query. The place of `TPageParam` among TanStack's type parameters
 * moved during 5.x, so the members that depend on it are written here.
 */
export type Paged<TOptions, R extends AppRoute, TData, TPageParam> = Keyed<
  TOptions,
  keyof PageOptions<never, never> | 'select'
> &
  PageOptions<DataResponse<R>, TPageParam> & {
    select?: (data: TanStack.InfiniteData<DataResponse<R>, TPageParam>) => TData;
  };

/** A call with no options at all, for a route whose request needs nothing. */
export type NoOptions<TArgs> = {} extends TArgs ? [] : [options: never];

/** The options of `fetchQuery` and its kin. */
export type FetchOptions<R extends AppRoute, C extends ClientArgs, TFnData, TError, TData> = Keyed<
  TanStack.FetchQueryOptions<TFnData, TError, TData>
> &
  TsRestQueryOptions<R, C>;

/** The options of `fetchInfiniteQuery` and its kin. Fixed arguments serve for a single page. */
export type FetchPagesOptions<
  R extends AppRoute,
  C extends ClientArgs,
  TFnData,
  TError,
  TData,
  TPageParam,
> = Keyed<
  TanStack.FetchQueryOptions<TFnData, TError, TanStack.InfiniteData<TData, TPageParam>>,
  'initialPageParam'
> &
  Partial<PageOptions<TFnData, TPageParam>> & {
    initialPageParam: TPageParam;
    pages?: number;
  } & WithQueryData<RequestData<R, C>, PageArgs<R, C, TPageParam>>;

/** The options of `useQueries` and `useSuspenseQueries`. The spread makes a list infer as a tuple. */
export interface ListOptions<TQueries extends unknown[], TResults, TCombined> {
  queries: readonly [...TQueries];
  combine?: (results: TResults) => TCombined;
  subscribed?: boolean;
}
