export { restoreHeaders } from './cached-headers';
export { initQueries } from './init-queries';
export type {
  DataResponse,
  ErrorResponse,
  MutationBuilders,
  PageContext,
  PageOptions,
  Queries,
  QueriesClientArgs,
  QueryBuilders,
  RequestData,
  RouteInfiniteQueryOptions,
  RouteMutationOptions,
  RouteQueryOptions,
  TaggedKey,
} from './types';
