import { checkValidationErrorHandler, routeLabel, type ContractRouter } from '@tenon/core';
import type { FastifyInstance } from 'fastify';
import { createDispatcher } from 'tenon-rest/adapter';
import { addFastifyRoute, headFirst } from './add-route';
import type { FastifyEndpoint } from './fastify-request';
import { preflightConstraints } from './preflight';
import { EARLY_HOOKS } from './private-members';
import { fastifyHost, routeErrorHandler, routeHandler } from './route-handler';
import type { Options } from './types';

const LATE_HOOKS = ['preSerialization', 'onSend', 'onResponse', 'onTimeout', 'onError'];
const ROUTE_HOOKS = [...EARLY_HOOKS, ...LATE_HOOKS, 'onRequestAbort'];

/** Each hook as a list of its own, since plugins add theirs to the lists that they find. */
const hookLists = (hooks: unknown): [string, unknown[]][] =>
  Object.entries(hooks ?? {}).flatMap(([name, value]) => (value ? [[name, [value].flat()]] : []));

/** Fastify passes over an option that it does not know, and a misspelt guard would never run. */
function ownHooks({ entry, route }: FastifyEndpoint): object {
  const lists = hookLists(entry?.hooks);
  const unknown = lists.find(([name]) => !ROUTE_HOOKS.includes(name));
  if (!unknown) return Object.fromEntries(lists);
  throw new TypeError(
    `The hooks of ${routeLabel(route)} must be among ${ROUTE_HOOKS.join(', ')}, not ${unknown[0]}`,
  );
}

function addEndpoint(app: FastifyInstance, endpoint: FastifyEndpoint, options: Options): void {
  const { route, body, isPortable } = endpoint;
  const prefersFramework = !isPortable && route.errors !== 'problem';
  const rules = { body, prefersFramework, isWatched: !isPortable };
  const add = (step: 'run' | 'preflight', own: object): void =>
    addFastifyRoute(app, route.path, rules, (hasEarlyHooks) =>
      app.route({
        method: route.method,
        url: route.path,
        config: { tsRestRoute: route },
        handler: routeHandler(endpoint, step, hasEarlyHooks),
        errorHandler: routeErrorHandler(endpoint, options),
        ...own,
      }),
    );

  add('run', ownHooks(endpoint));
  if (!endpoint.takesPreflights) return;
  const constraints = preflightConstraints(app, route.method);
  // The schema keeps it out of what @fastify/swagger lists.
  add('preflight', { method: 'OPTIONS', constraints, schema: { hide: true } });
}

export function registerRouter(
  contract: ContractRouter,
  router: unknown,
  app: FastifyInstance,
  options: Options = { logInitialization: true },
): void {
  checkValidationErrorHandler(options.requestValidationErrorHandler, ['combined']);
  const { jsonQuery, jsonForm, responseValidation, limits } = options;
  const serverOptions = { jsonQuery, jsonForm, responseValidation, limits };
  const { endpoints } = createDispatcher(contract, router, fastifyHost, serverOptions);
  for (const [name, hooks] of hookLists(options.hooks))
    for (const hook of hooks) app.addHook(name as 'onRequest', hook as () => void);

  for (const endpoint of headFirst(endpoints)) {
    addEndpoint(app, endpoint, options);
    if (options.logInitialization)
      app.log.info(`[ts-rest] Initialized ${routeLabel(endpoint.route)}`);
  }
}
