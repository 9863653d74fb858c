import type { RouteLike, SocketLike } from '@tenon/core';

/** The dotted name of each HTTP route of a contract. */
export type RouteNames<T, K = keyof T> = K extends keyof T & string
  ? T[K] extends RouteLike
    ? K
    : T[K] extends SocketLike
      ? never
      : string extends K
        ? string
        : `${K}.${RouteNames<T[K]>}`
  : never;

/** The dotted names of the groups that hold these routes. */
export type GroupNames<TName> = TName extends `${infer Group}.${infer Rest}`
  ? Group | `${Group}.${GroupNames<Rest>}`
  : never;

/** The route or group that a dotted name leads to. */
export type Named<T, TName> = TName extends keyof T
  ? T[TName]
  : TName extends `${infer Group extends keyof T & string}.${infer Rest}`
    ? Named<T[Group], Rest>
    : never;

/** The names of the routes that a partial router is sure to have. */
export type ImplementedNames<T, TRouter, K = keyof TRouter> = K extends keyof T &
  keyof TRouter &
  string
  ? undefined extends TRouter[K]
    ? never
    : T[K] extends RouteLike
      ? K
      : `${K}.${ImplementedNames<T[K], TRouter[K]>}`
  : never;
