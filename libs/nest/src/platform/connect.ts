// Tenon wraps some methods of the application's adapter, and passes on each call that is not its own.
import type { AbstractHttpAdapter, HttpAdapterHost } from '@nestjs/core';
import type { ContractRouter } from '@tenon/core';
import { createDispatcher } from 'tenon-rest/adapter';
import { sendingHandedOver } from '../hand-over';
import { DECLARATION, reflection, type Declaration } from '../metadata';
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

const declarationOf = (method: unknown): Declaration | undefined =>
  typeof method === 'function' ? reflection.getMetadata(DECLARATION, method) : undefined;

/** Throws when a controller has two routes with the same method and path. */
function refuseClashes(owner: object): void {
  const groups: Record<string, { contract: ContractRouter; router: Record<string, unknown> }> = {};
  for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(owner))) {
    const route = declarationOf(value)?.route;
    if (!route) continue;
    const distinctions = ROUTE_DISTINCTIONS.map((key) => reflection.getMetadata(key, value));
    const { contract, router } = (groups[JSON.stringify(distinctions)] ??= {
      contract: {},
      router: {},
    });
    const key = `${owner.constructor.name}.${name}`;
    contract[key] = { method: route.method as 'GET', path: route.path, responses: {} };
    router[key] = () => {};
  }
  for (const { contract, router } of Object.values(groups)) createDispatcher(contract, router, {});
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
