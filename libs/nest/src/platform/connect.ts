// Nest gives a decorator no say in how its platform registers a route or sends a body. Tenon wraps
// those methods of the application's adapter, and passes on untouched every call that is not its own.
import type { HttpAdapterHost } from '@nestjs/core';
import { RouteTree } from '@tenon/server';
import type { Endpoint } from '../endpoint';
import { sendHandedOver } from '../hand-over';
import { DECLARATION, reflection, type Declaration } from '../metadata';
import type { Adapter, AddRoute, PlatformHandler } from './adapter';
import { expressRoutes } from './express-routes';
import { fastifyRoutes } from './fastify-routes';
import { splitPath } from './nest-paths';

type FindEndpoint = (handler: object, declaration: Declaration) => Endpoint;

const VERBS = ['get', 'head', 'post', 'put', 'patch', 'delete', 'options'] as const;
/** Metadata that lets two routes share a method and path. */
const DISTINCTIONS = ['__version__', '__fastify_route_constraints__'];

const connected = new WeakSet<object>();

/** Throws when one controller has two routes with the same method and path. */
function clashDetector(): (declaration: Declaration, handler: object) => void {
  const seen = new Set<Declaration>();
  const trees = new Map<object, Map<string, RouteTree<null>>>();
  return (declaration, handler) => {
    if (seen.has(declaration)) return;
    seen.add(declaration);
    const { owner, route, methodName } = declaration;
    const group = JSON.stringify(DISTINCTIONS.map((key) => reflection.getMetadata(key, handler)));
    if (!trees.has(owner)) trees.set(owner, new Map());
    const groups = trees.get(owner)!;
    if (!groups.has(group)) groups.set(group, new RouteTree());
    groups
      .get(group)!
      .add(route.method, route.path, null, `${owner.constructor.name}.${methodName}`);
  };
}

function connectAdapter(adapter: Adapter | undefined, findEndpoint: FindEndpoint): void {
  if (!adapter || connected.has(adapter)) return;
  connected.add(adapter);
  const addRoute: AddRoute = (adapter.getType() === 'fastify' ? fastifyRoutes : expressRoutes)(
    adapter,
  );
  const refuseClash = clashDetector();

  for (const verb of VERBS) {
    const register = adapter[verb].bind(adapter);
    adapter[verb] = (...args) => {
      const [path, handler] = args as [string, PlatformHandler];
      const declaration =
        typeof handler === 'function' && reflection.getMetadata<Declaration>(DECLARATION, handler);
      if (!declaration) return register(...args);
      refuseClash(declaration, handler);
      const endpoint = findEndpoint(handler, declaration);
      return addRoute({
        ...splitPath(path, endpoint.route.path),
        fullPath: path,
        endpoint,
        handler,
        register,
      });
    };
  }

  const reply = adapter.reply.bind(adapter);
  adapter.reply = (res, body, status) =>
    sendHandedOver(res, body, status, () => reply(res, body, status));
}

export function connectPlatform(host: HttpAdapterHost, findEndpoint: FindEndpoint): void {
  if (connected.has(host)) return;
  connected.add(host);
  connectAdapter(host.httpAdapter as unknown as Adapter, findEndpoint);
  // A testing module gets its adapter later, with each application that is made from it.
  const accessors = Object.getPrototypeOf(host) as object;
  Object.defineProperty(host, 'httpAdapter', {
    configurable: true,
    get: () => Reflect.get(accessors, 'httpAdapter', host),
    set(adapter: Adapter) {
      connectAdapter(adapter, findEndpoint);
      Reflect.set(accessors, 'httpAdapter', adapter, host);
    },
  });
}
