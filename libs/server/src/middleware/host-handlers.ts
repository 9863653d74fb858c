import type { HttpKeys, RouteLike, ServerReplies } from '@tenon/core';
import type { MaybePromise } from '@tenon/schema';
import type { HandlerArgs } from './implement';

/** A route's handler on a host that adds `TExtras` to its argument. */
export type HostHandler<TRoute extends RouteLike, TExtras> = (
  args: HandlerArgs<TRoute> & TExtras,
) => MaybePromise<ServerReplies<TRoute>>;

/** Such a handler for each HTTP route of a contract. A router from `implement` fits too. */
export type HostHandlers<T, TExtras> = {
  [K in HttpKeys<T>]: T[K] extends RouteLike
    ? HostHandler<T[K], TExtras>
    : HostHandlers<T[K], TExtras>;
};
