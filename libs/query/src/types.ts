import type {
  AppRoute,
  BaseHeaderNames,
  CallArgs,
  CallOptionsOf,
  ClientArgs,
  ClientInferResponses,
  ErrorHttpStatusCode,
  SocketLike,
  SuccessfulHttpStatusCode,
} from '@tenon/core';
import type { DataTags, SkipToken } from './tanstack-types';

/** The options of `initQueries`. */
export interface QueriesClientArgs extends ClientArgs {
  /** The first item of every key. Clients that share a cache need one each. Default `'tenon'`. */
  keyPrefix?: string;
}

/** A query's or mutation's `data`: a route's declared 2xx responses. */
export type DataResponse<TRoute extends AppRoute> = ClientInferResponses<
  TRoute,
  SuccessfulHttpStatusCode,
  'force'
>;

/** A query's or mutation's `error`: any response that is not 2xx, or what the call threw. */
export type ErrorResponse<TRoute extends AppRoute> =
  ClientInferResponses<TRoute, ErrorHttpStatusCode, 'ignore'> | Error;

type CurrentCallOptions<TClientArgs> = Omit<CallOptionsOf<TClientArgs>, 'cache' | 'next'>;

/** The arguments of a route's request. */
export type RequestData<
  TRoute extends AppRoute,
  TClientArgs extends ClientArgs,
> = TRoute extends unknown
  ? CallArgs<TRoute, BaseHeaderNames<TClientArgs>, CurrentCallOptions<TClientArgs>>
  : never;

/** A query key that tells `getQueryData` and `setQueryData` what it holds. */
export type TaggedKey<TData, TError> = readonly unknown[] & DataTags<TData, TError>;

/** What the function that gives a page's arguments gets. */
export interface PageContext<TPageParam> {
  pageParam: TPageParam;
  signal: AbortSignal;
}

/** How an infinite query goes from page to page. */
export interface PageOptions<TData, TPageParam> {
  initialPageParam: TPageParam;
  getNextPageParam: NeighbourParam<TData, TPageParam>;
  getPreviousPageParam?: NeighbourParam<TData, TPageParam>;
}

type NeighbourParam<TData, TPageParam> = (
  page: TData,
  allPages: TData[],
  pageParam: TPageParam,
  allPageParams: TPageParam[],
) => TPageParam | undefined | null;

type Pages<TData, TPageParam> = { pages: TData[]; pageParams: TPageParam[] };

interface FailsWith<TError> {
  /** Never set. TanStack infers the type of `error` from it. */
  retryDelay?: (failureCount: number, error: TError) => number;
  /** Never set. `useQueries` infers the type of `error` from it. */
  throwOnError?: (error: TError) => boolean;
}

/** What `queryOptions` returns. */
export interface RouteQueryOptions<TData, TError, TSkip = never> extends FailsWith<TError> {
  queryKey: TaggedKey<TData, TError>;
  queryFn: ((context: { signal?: AbortSignal }) => Promise<TData>) | TSkip;
}

/** What `infiniteQueryOptions` returns. */
export interface RouteInfiniteQueryOptions<TData, TError, TPageParam, TSkip = never>
  extends FailsWith<TError>, PageOptions<TData, TPageParam> {
  queryKey: TaggedKey<Pages<TData, TPageParam>, TError>;
  queryFn: ((context: PageContext<TPageParam>) => Promise<TData>) | TSkip;
}

/** What `mutationOptions` returns. */
export interface RouteMutationOptions<TData, TError, TArgs> extends FailsWith<TError> {
  mutationKey: readonly unknown[];
  mutationFn: (args: TArgs) => Promise<TData>;
}

/**
 * Keeps plain arguments to the overload that checks them for stray members. The token's type is
 * inferred, since a workspace may hold several copies of TanStack Query, each with its own.
 */
type MaySkip<TGiven> = [Extract<TGiven, symbol>] extends [never] ? never : unknown;

/** The keys and options of a GET, HEAD or OPTIONS route. */
export interface QueryBuilders<TArgs, TData, TError> {
  /** A filter's key for every query of the route, plain or infinite. */
  routeKey(): readonly unknown[];
  /** The key of a plain query. In a filter, a part that is left out matches anything. */
  queryKey(args?: TArgs): TaggedKey<TData, TError>;
  /** The key of an infinite query, from the arguments of its first page. */
  infiniteQueryKey(args?: TArgs): TaggedKey<Pages<TData, unknown>, TError>;
  /** Options for `useQuery`, `prefetchQuery` and their kin. Spread them to add your own. */
  queryOptions(
    ...args: {} extends TArgs ? [args?: TArgs] : [args: TArgs]
  ): RouteQueryOptions<TData, TError>;
  queryOptions<TGiven extends TArgs | SkipToken>(
    args: TGiven & MaySkip<TGiven>,
  ): RouteQueryOptions<TData, TError, Extract<TGiven, symbol>>;
  /** Options for `useInfiniteQuery` and its kin. `queryData` gives each page's arguments. */
  infiniteQueryOptions<TPageParam>(
    options: PageOptions<TData, TPageParam> & {
      queryData: (context: PageContext<TPageParam>) => TArgs;
    },
  ): RouteInfiniteQueryOptions<TData, TError, TPageParam>;
  infiniteQueryOptions<
    TPageParam,
    TGiven extends ((context: PageContext<TPageParam>) => TArgs) | SkipToken,
  >(
    options: PageOptions<TData, TPageParam> & { queryData: TGiven },
  ): RouteInfiniteQueryOptions<TData, TError, TPageParam, Extract<TGiven, symbol>>;
}

/** The options of a route that changes something. */
export interface MutationBuilders<TArgs, TData, TError> {
  /** Options for `useMutation`, whose variables are the request's arguments. */
  mutationOptions(): RouteMutationOptions<TData, TError, TArgs>;
}

/** Recognises a route that only reads. */
export type QueryRouteLike = { method: 'GET' | 'HEAD' | 'OPTIONS' };

/** A router's own member, unless one of its children has that name. */
export type RouterKey<T> = 'queryKey' extends keyof T
  ? unknown
  : {
      /** A filter's key for every query below the router. */
      queryKey(): readonly unknown[];
    };

type RouteBuilders<R extends AppRoute, C extends ClientArgs> = R extends QueryRouteLike
  ? QueryBuilders<RequestData<R, C>, DataResponse<R>, ErrorResponse<R>>
  : MutationBuilders<RequestData<R, C>, DataResponse<R>, ErrorResponse<R>>;

/** What `initQueries` returns: the contract's tree, with keys and options for each HTTP route. */
export type Queries<T, TClientArgs extends ClientArgs> = {
  [K in keyof T]: T[K] extends AppRoute
    ? RouteBuilders<T[K], TClientArgs>
    : T[K] extends SocketLike
      ? never
      : Queries<T[K], TClientArgs>;
} & RouterKey<T>;
