export { exhaustiveGuard, isUnknownErrorResponse } from '@tenon/core';
export {
  restoreHeaders,
  type DataResponse,
  type ErrorResponse,
  type QueriesClientArgs as ClientOptions,
  type RequestData,
  type RouteInfiniteQueryOptions,
  type RouteMutationOptions,
  type RouteQueryOptions,
  type TaggedKey,
} from '@tenon/query';
export { isFetchError, isNotKnownResponseError } from './v5/guards';
export { initTsrReactQuery, type TsrReactQuery } from './v5/init-tsr-react-query';
export type {
  InferClientArgs,
  MutationHooks,
  QueryHooks,
  TsRestReactQueryHooksContainer,
} from './v5/types/hooks';
export type {
  TsRestInfiniteQueryOptions,
  TsRestSuspenseInfiniteQueryOptions,
  TsRestSuspenseQueryOptions,
  UseInfiniteQueryOptions,
  UseInfiniteQueryOptionsWithInitialData,
  UseInfiniteQueryOptionsWithoutInitialData,
  UseMutationOptions,
  UseQueriesOptions,
  UseQueryOptions,
  UseQueryOptionsWithInitialData,
  UseQueryOptionsWithoutInitialData,
  UseSuspenseInfiniteQueryOptions,
  UseSuspenseQueriesOptions,
  UseSuspenseQueryOptions,
} from './v5/types/options';
export type {
  TsRestQueryClientFunctions,
  TsRestReactQueryClient,
  TsRestReactQueryClientFunctionsContainer,
} from './v5/types/query-client';
export type {
  DefinedUseInfiniteQueryResult,
  DefinedUseQueryResult,
  TsRestResult,
  UseInfiniteQueryResult,
  UseMutationResult,
  UseQueriesResult,
  UseQueryResult,
  UseSuspenseInfiniteQueryResult,
  UseSuspenseQueriesResult,
  UseSuspenseQueryResult,
} from './v5/types/results';
export type { TsRestQueryOptions } from './v5/types/shared';
