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
export type * from './v5/types/hooks';
export type * from './v5/types/options';
export type * from './v5/types/query-client';
export type * from './v5/types/results';
