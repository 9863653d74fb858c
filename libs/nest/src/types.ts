import type { IncomingHttpHeaders } from 'node:http';
import type {
  AppRoute,
  HttpKeys,
  RequestParts,
  RouteLike,
  ServerInferRequest,
  ServerReplies,
} from '@tenon/core';
import type { MaybePromise } from '@tenon/schema';

/** The validated parts of a route's request. */
export type TsRestRequestShape<TRoute extends AppRoute> = ServerInferRequest<
  TRoute,
  IncomingHttpHeaders
>;

/** The same, cheaper to check. Generic code can match it only in the form above. */
type Parts<TRoute extends RouteLike> = RequestParts<TRoute, IncomingHttpHeaders>;

/** A route's handler on Nest. */
export type AppRouteImplementation<TRoute extends RouteLike> = (
  args: Parts<TRoute> & {
    /** Aborts when the client goes away. */
    signal: AbortSignal;
  },
) => MaybePromise<ServerReplies<TRoute>>;

/** A handler for each HTTP route of a contract. */
export type RouterImplementation<T> = {
  [K in HttpKeys<T>]: T[K] extends RouteLike
    ? AppRouteImplementation<T[K]>
    : RouterImplementation<T[K]>;
};

/** What `tsRestHandler` returns. A unit test can call these with a request's parts alone. */
export type TypedHandlers<T> = T extends RouteLike
  ? (args: Parts<T>) => Promise<ServerReplies<T>>
  : { [K in HttpKeys<T>]: TypedHandlers<T[K]> };
