// Tenon wraps some methods of the application's adapter, and passes on each call that is not its own.
import type { AbstractHttpAdapter, HttpAdapterHost } from '@nestjs/core';
import type { ContractRouter } from '@tenon/core';
import { createDispatcher } from 'tenon-rest/adapter';
import { sendingHandedOver } from '../hand-over';
import { declarationOf } from '../metadata';
import {
  checkNest,
  onEachAdapter,
  ROUTE_DISTINCTIONS,
  VERBS,
  wrapAdapter,
} from '../private-members';
import { expressRoutes } from './express-routes';
import { fastifyRoutes } from './fastify-routes';
import { splitPath, type RouteMapping } from './nest-paths';

type FindEndpoint = (method: object, owner: object) => RouteMapping['endpoint'];

/** Throws when a controller has two routes with the same method and path. */
function refuseClashes(owner: object): void {
  const contracts: Record<string, ContractRouter> = {};
  for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(owner))) {
    const route = declarationOf(value)?.route;
    if (!route) continue;
    const group = JSON.stringify(ROUTE_DISTINCTIONS.map((key) => Reflect.getMetadata(key, value)));
    const address = { method: route.method as 'GET', path: route.path, responses: {} };
    (contracts[group] ??= {})[`${owner.constructor.name}.${name}`] = address;
  }
  for (const contract of Object.values(contracts)) {
    const router = Object.fromEntries(Object.keys(contract).map((key) => [key, () => {}]));
    createDispatcher(contract, router, {});
  }
}

function connectAdapter(adapter: AbstractHttpAdapter, findEndpoint: FindEndpoint): void {
  const addRoute = (adapter.getType() === 'fastify' ? fastifyRoutes : expressRoutes)(adapter);
  const checked = new Set<object>();
  for (const verb of VERBS) {
    wrapAdapter(adapter, verb, (register) => (...args) => {
      const [fullPath, handler] = args;
      const owner = declarationOf(handler)?.owner;
      if (!owner) return register(...args);
      if (!checked.has(owner)) refuseClashes(owner);
      checked.add(owner);
      const endpoint = findEndpoint(handler, owner);
      const place = splitPath(fullPath, endpoint.route.path);
      addRoute({ ...place, fullPath, endpoint, handler, register });
    });
  }
  wrapAdapter(adapter, 'reply', sendingHandedOver);
}

const connected = new WeakSet<object>();

export function connectPlatform(host: HttpAdapterHost, findEndpoint: FindEndpoint): void {
  if (connected.has(host)) return;
  connected.add(host);
  checkNest();
  onEachAdapter(host, () => {
    const adapter = host.httpAdapter;
    if (!adapter || connected.has(adapter)) return;
    connected.add(adapter);
    connectAdapter(adapter, findEndpoint);
  });
}
