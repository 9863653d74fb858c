import {
  isAppRoute,
  mapRoutes,
  type ContractRouter,
  type HttpKeys,
  type RouteLike,
} from '@tenon/core';
import { implement, pairRoutes, type Handler, type ImplementedRouter } from '@tenon/server';
import { mockRoute } from './mock-route';

/** Handlers for any of a contract's routes. Routes from `implement` keep their middleware. */
export type MockOverrides<T> = {
  [K in HttpKeys<T>]?: T[K] extends RouteLike ? Handler<T[K]> : MockOverrides<T[K]>;
};

/** The options of `mockRouter`. */
export interface MockOptions<T> {
  /** One seed gives one reply to one request, whatever was asked before. Default 0. */
  seed?: string | number;
  /** Handlers that answer in place of made-up data. */
  overrides?: MockOverrides<T>;
}

/** A router that answers every route with made-up data that passes its schema. Any server takes it. */
export function mockRouter<T extends ContractRouter>(
  contract: T,
  { seed = 0, overrides }: MockOptions<T> = {},
): ImplementedRouter<T> {
  const given = new Map(
    pairRoutes(contract, overrides ?? {}).map(({ keys, handler }) => [
      JSON.stringify(keys),
      handler,
    ]),
  );
  return mapRoutes(contract, (route, keys) => {
    if (!isAppRoute(route)) return undefined;
    const override = given.get(JSON.stringify(keys));
    return override ? implement(route).router(override as never) : mockRoute(route, keys, seed);
  }) as ImplementedRouter<T>;
}
