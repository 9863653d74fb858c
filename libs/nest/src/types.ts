import type { IncomingHttpHeaders } from 'node:http';
import type { MaybePromise, RequestParts, RouteLike, ServerReplies, HttpKeys } from '@tenon/core';

/** The validated parts of a route's request. */
export type TsRestRequestShape<TRoute extends RouteLike> = RequestParts<
  TRoute,
  IncomingHttpHeaders
>;

/** A route's handler on Nest. */
export type AppRouteImplementation<TRoute extends RouteLike> = (
  args: TsRestRequestShape<TRoute> & {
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
  ? (args: TsRestRequestShape<T>) => Promise<ServerReplies<T>>
  : { [K in HttpKeys<T>]: TypedHandlers<T[K]> };
