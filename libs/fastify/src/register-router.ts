import { routeLabel, type ContractRouter } from '@tenon/core';
import { addFastifyRoute, hasEarlyHooks, type BodyRules, type FastifyApp } from '@tenon/node';
import { BodyReader, RouteTable, type ServerOptions } from '@tenon/server';
import type { FastifyInstance, RouteOptions } from 'fastify';
import { fastifyHost, type FastifyEndpoint } from './fastify-host';
import { preflightConstraints } from './preflight';
import { routeErrorHandler, type InvalidHandler } from './route-errors';
import { routeHandler } from './route-handler';

type Hooks = Record<string, unknown>;

export interface Options extends ServerOptions {
  logInitialization?: boolean;
  requestValidationErrorHandler?: 'combined' | InvalidHandler;
  hooks?: Hooks;
}

/** Each hook as a list of its own, since plugins add theirs to the lists that they find. */
const hookLists = (hooks: Hooks = {}): [string, unknown[]][] =>
  Object.entries(hooks).flatMap(([name, value]) => (value ? [[name, [value].flat()]] : []));

function bodyRules({ route, implementation }: FastifyEndpoint, options: Options): BodyRules {
  let isWatched = implementation.portable ? undefined : true;
  return {
    reader: new BodyReader(route, options),
    prefersFramework: !implementation.portable && route.errors !== 'problem',
    isWatched: (request) => (isWatched ??= hasEarlyHooks(request)),
  };
}

function addEndpoint(app: FastifyInstance, endpoint: FastifyEndpoint, options: Options): void {
  const { route, entry, pipeline, implementation } = endpoint;
  const rules = bodyRules(endpoint, options);
  const add = (own: object): void =>
    addFastifyRoute(app as unknown as FastifyApp, route.path, rules, () =>
      app.route({
        url: route.path,
        config: { tsRestRoute: route },
        errorHandler: routeErrorHandler(endpoint, options),
        ...own,
      } as unknown as RouteOptions),
    );

  add({
    ...Object.fromEntries(hookLists(entry?.hooks as Hooks | undefined)),
    method: route.method,
    handler: routeHandler(endpoint, (request) => pipeline.run(request, implementation)),
  });
  if (!implementation.middleware.length || route.method === 'OPTIONS') return;
  add({
    method: 'OPTIONS',
    constraints: preflightConstraints(app, route.method),
    // Keeps it out of what @fastify/swagger lists.
    schema: { hide: true },
    handler: routeHandler(endpoint, (request) => pipeline.preflight(request, implementation)),
  });
}

export function registerRouter(
  contract: ContractRouter,
  router: unknown,
  app: FastifyInstance,
  options: Options = { logInitialization: true },
): void {
  const { jsonQuery, jsonForm, responseValidation, limits } = options;
  const serverOptions = { jsonQuery, jsonForm, responseValidation, limits };
  const { endpoints } = new RouteTable(contract, router, fastifyHost, serverOptions);
  for (const [name, hooks] of hookLists(options.hooks))
    for (const hook of hooks) app.addHook(name as 'onRequest', hook as () => void);

  // Fastify gives a GET route a HEAD of its own, unless that path has one already.
  const isHead = ({ route }: FastifyEndpoint): number => Number(route.method === 'HEAD');
  for (const endpoint of [...endpoints].sort((a, b) => isHead(b) - isHead(a))) {
    addEndpoint(app, endpoint, options);
    if (options.logInitialization)
      app.log.info(`[ts-rest] Initialized ${routeLabel(endpoint.route)}`);
  }
}
