import type { ContractRouter } from '@tenon/core';
import { implementationOf, pairRoutes } from '@tenon/server';
import { compileRoutes, Routes, treeOf, type RoutingOptions, type Table } from './routes';

/** Bounds the memory of a caller whose `basePath` differs with each request. */
const MAX_TABLES = 32;

interface Cache {
  tables: Map<string, Table>;
  latest: WeakMap<object, { settings: string; routes: Routes }>;
}

const caches = new WeakMap<ContractRouter, Cache>();

/**
 * For callers that bring their router with each request, often as a new literal whose handlers close
 * over that request. Compiled routes are kept by all that they depend on; handlers are never reused.
 */
export function cachedRoutes(
  contract: ContractRouter,
  router: object,
  options: RoutingOptions,
): Routes {
  if (!caches.has(contract)) caches.set(contract, { tables: new Map(), latest: new WeakMap() });
  const { tables, latest } = caches.get(contract)!;
  const { basePath, jsonQuery, jsonForm, responseValidation, limits = {} } = options;
  const flags = [jsonQuery, jsonForm, responseValidation];
  const settings = JSON.stringify([basePath, flags, Object.entries(limits).join()]);
  const known = latest.get(router);
  if (known?.settings === settings) return known.routes;

  const pairs = pairRoutes(contract, treeOf(router));
  const shape = pairs.map(({ keys, handler }) => [
    keys,
    implementationOf(handler).middleware.length,
  ]);
  const key = settings + JSON.stringify(shape);
  const table = tables.get(key) ?? compileRoutes(contract, router, options).table;
  tables.set(key, table);
  if (tables.size > MAX_TABLES) tables.delete(tables.keys().next().value!);
  const routes = new Routes(table, options, undefined, pairs);
  latest.set(router, { settings, routes });
  return routes;
}
