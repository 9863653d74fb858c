import type * as TanStack from '@tanstack/react-query';
import type {
  AppRoute,
  ClientArgs,
  ClientInferResponses,
  ErrorHttpStatusCode,
  PartialByLooseKeys,
  PartialClientInferRequest,
} from '@tenon/core';
import type { DataResponse } from '@tenon/query';
import type { ClientArgsOf, MadeWith } from '../made-with';

/** The options of `initQueryClient`. */
export interface ReactQueryClientArgs extends ClientArgs {
  /** Adds `Error` to the type of every `error`. It changes nothing at run time. */
  includeThrownErrorsInErrorType?: boolean;
}

type Flag = boolean | undefined;

/** A query's or mutation's `error`: any response that is not 2xx and, if asked for, `Error`. */
export type ErrorResponse<TRoute extends AppRoute, TThrown extends Flag = false> =
  | ClientInferResponses<TRoute, ErrorHttpStatusCode, 'ignore'>
  | (TThrown extends true ? Error : never);

/** The `TData` of an infinite query with no `select`: a page in version 4, and all of them in 5. */
export type Unselected<TRoute extends AppRoute> = 'getLogger' extends keyof TanStack.QueryClient
  ? DataResponse<TRoute>
  : TanStack.InfiniteData<DataResponse<TRoute>>;

/** Version 5 requires options that this API takes by position, or does without. */
export type Positional<TOptions> = PartialByLooseKeys<
  TOptions,
  'queryKey' | 'initialPageParam' | 'getNextPageParam'
>;

/** The options of a route's `useQuery`. */
export type UseQueryOptions<
  TRoute extends AppRoute,
  TData = DataResponse<TRoute>,
  TThrown extends Flag = false,
> = Positional<
  TanStack.UseQueryOptions<DataResponse<TRoute>, ErrorResponse<TRoute, TThrown>, TData>
>;

/** The result of a route's `useQuery`. */
export type UseQueryResult<
  TRoute extends AppRoute,
  TData = DataResponse<TRoute>,
  TThrown extends Flag = false,
> = TanStack.UseQueryResult<TData, ErrorResponse<TRoute, TThrown>>;

/** The options of a route's `useInfiniteQuery`. */
export type UseInfiniteQueryOptions<
  TRoute extends AppRoute,
  TData = Unselected<TRoute>,
  TThrown extends Flag = false,
> = Positional<
  TanStack.UseInfiniteQueryOptions<DataResponse<TRoute>, ErrorResponse<TRoute, TThrown>, TData>
>;

/** The result of a route's `useInfiniteQuery`. */
export type UseInfiniteQueryResult<
  TRoute extends AppRoute,
  TData = Unselected<TRoute>,
  TThrown extends Flag = false,
> = TanStack.UseInfiniteQueryResult<TData, ErrorResponse<TRoute, TThrown>>;

/** Whether a client's errors include `Error`. */
export type Thrown<TClientArgs> = 'includeThrownErrorsInErrorType' extends keyof TClientArgs
  ? TClientArgs['includeThrownErrorsInErrorType'] & Flag
  : false;

type ArgsOrClient = ReactQueryClientArgs | MadeWith<ReactQueryClientArgs>;
type ArgsOf<T> = T extends ReactQueryClientArgs ? T : ClientArgsOf<T>;

/** The options of a route's `useMutation`. The second parameter is the client or its options. */
export type UseMutationOptions<
  TRoute extends AppRoute,
  TClient extends ArgsOrClient,
  TClientArgs extends ReactQueryClientArgs = ArgsOf<TClient>,
  TContext = unknown,
> = TanStack.UseMutationOptions<
  DataResponse<TRoute>,
  ErrorResponse<TRoute, Thrown<TClientArgs>>,
  PartialClientInferRequest<TRoute, TClientArgs>,
  TContext
>;

/** The result of a route's `useMutation`. The second parameter is the client or its options. */
export type UseMutationResult<
  TRoute extends AppRoute,
  TClient extends ArgsOrClient,
  TClientArgs extends ReactQueryClientArgs = ArgsOf<TClient>,
  TContext = unknown,
> = TanStack.UseMutationResult<
  DataResponse<TRoute>,
  ErrorResponse<TRoute, Thrown<TClientArgs>>,
  PartialClientInferRequest<TRoute, TClientArgs>,
  TContext
>;
