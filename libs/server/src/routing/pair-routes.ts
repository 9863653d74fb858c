import {
  isAppRoute,
  isWebSocketRoute,
  mustBeGiven,
  type AppRoute,
  type ContractRouter,
} from '@tenon/core';
import type { AnyHandler } from '../host';
import { isBuilder } from '../middleware/implementation';

/** A route of the contract, with what the router has at its place. */
export interface RoutePair {
  route: AppRoute;
  keys: readonly string[];
  handler: AnyHandler;
  /** The object around the handler, where the router has `{ handler, middleware }` or the like. */
  entry?: Readonly<Record<string, unknown>>;
}

/**
 * Pairs each handler with its route, in the router's order. A route may have no handler, so that a
 * contract can be served in parts; a handler must have a route.
 */
export function pairRoutes(contract: ContractRouter, router: unknown): RoutePair[] {
  mustBeGiven('contract', contract);
  mustBeGiven('router', router);
  if (isBuilder(router as object))
    throw new TypeError('implement() gives a builder. End it with .router(handlers).');
  return pairBelow(contract, router, []);
}

function pairBelow(contract: ContractRouter, router: unknown, parentKeys: string[]): RoutePair[] {
  if (typeof router !== 'object' || router === null) {
    const place = parentKeys.length ? ` at "${parentKeys.join('.')}"` : '';
    throw new TypeError(
      `[ts-rest] Expected AppRoute but received AppRouter${place}: the contract has a group of routes there`,
    );
  }
  return Object.entries(router).flatMap(([key, node]: [string, unknown]) => {
    const keys = [...parentKeys, key];
    const declared = Object.hasOwn(contract, key) ? contract[key] : undefined;
    if (node === undefined) return [];
    if (!declared)
      throw new TypeError(`The router has "${keys.join('.')}", but the contract does not`);
    if (isWebSocketRoute(declared)) return [];
    const { handler } = (node ?? {}) as { handler?: unknown };
    if (!isAppRoute(declared)) {
      const isOneRoute = typeof handler === 'function' && !declared.handler;
      return pairBelow(declared, isOneRoute ? handler : node, keys);
    }
    if (typeof node === 'function') return { route: declared, keys, handler: node as AnyHandler };
    if (typeof handler === 'function') {
      return {
        route: declared,
        keys,
        handler: handler as AnyHandler,
        entry: node as RoutePair['entry'],
      };
    }
    throw new TypeError(
      `[ts-rest] Expected AppRouter but received AppRoute at "${keys.join('.')}": the contract has one route there, which needs a function`,
    );
  });
}
