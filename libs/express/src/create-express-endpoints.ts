import {
  checkValidationErrorHandler,
  listRoutes,
  routeLabel,
  type AppRoute,
  type ContractRouter,
} from '@tenon/core';
import type { IRouter, RequestHandler } from 'express';
import { createDispatcher, type Endpoint } from 'tenon-rest/adapter';
import { expressHost, type RouteRequest } from './express-host';
import {
  expressPath,
  mostExactFirst,
  nameRest,
  precedenceOf,
  routeVariants,
} from './express-paths';
import { inspectRouter } from './express-router';
import { guardedLayer, type Layer } from './guarded';
import { Handlers, type HandlerOptions } from './handlers';
import type { RouterImplementation, TsRestExpressOptions } from './types';

function logRoutes(contract: ContractRouter, served: AppRoute[]): void {
  for (const route of served) console.log(`[ts-rest] Initialized ${routeLabel(route)}`);
  const hasHandler = new Set(served);
  for (const { route, keys } of listRoutes(contract)) {
    if (!hasHandler.has(route))
      console.warn(`"${keys.join('.')}" (${routeLabel(route)}) has no handler`);
  }
}

/** The layers in front of a route's handler: one that completes `req`, and then the user's. */
function layersOf({ route, entry }: Endpoint<RouteRequest>, globalMiddleware: unknown): Layer[] {
  const middleware = [globalMiddleware ?? [], entry?.middleware ?? []].flat(Infinity) as Layer[];
  if (middleware.some((layer) => typeof layer !== 'function'))
    throw new TypeError(`The middleware of ${routeLabel(route)} must be functions`);
  const hasRest = route.path.endsWith('*');
  // Two of a route's paths can match one URL, and `next('route')` must then leave them both.
  const entered = routeVariants(route.path).length > 1 && new WeakMap<object, string>();
  const tenonRoute: RequestHandler = (req, _res, next) => {
    if (entered) {
      if (entered.get(req) === req.url) return next('route');
      entered.set(req, req.url);
    }
    if (hasRest) nameRest(req.params);
    (req as typeof req & { tsRestRoute: AppRoute }).tsRestRoute = route;
    next();
  };
  return [tenonRoute, ...middleware.map(guardedLayer)];
}

/** Adds a contract's routes to an Express application or router. Other requests fall through. */
export function createExpressEndpoints<
  T extends ContractRouter,
  TRouter extends RouterImplementation<T> = RouterImplementation<T>,
>(
  contract: T,
  router: TRouter,
  app: IRouter,
  options: TsRestExpressOptions<T> = { logInitialization: true },
): void {
  const facts = inspectRouter(app);
  checkValidationErrorHandler(options.requestValidationErrorHandler, ['default', 'combined']);
  const host = expressHost(options.requestValidationErrorHandler);
  const dispatcher = createDispatcher(contract, router, host, {
    ...options,
    basePath: undefined,
    ignoreCase: facts.ignoreCase,
  });
  const { endpoints } = dispatcher;
  const handlers = new Handlers(dispatcher, facts, options as HandlerOptions);
  const routes = endpoints.flatMap((endpoint) => {
    const { method, path } = endpoint.route;
    const layers = [...layersOf(endpoint, options.globalMiddleware), handlers.route(endpoint)];
    return routeVariants(path).map((variant) => ({
      method: method.toLowerCase() as Lowercase<typeof method>,
      declaredPath: path,
      path: expressPath(variant, facts.version).replace(/^\/?/, '/'),
      precedence: precedenceOf(method, variant),
      layers,
    }));
  });
  routes.sort((a, b) => mostExactFirst(a.precedence, b.precedence));

  if (endpoints.some(({ takesPreflights }) => takesPreflights)) app.use(handlers.preflights());
  for (const { method, declaredPath, path, layers } of routes) {
    // `req.route.path` is the contract's spelling, which is the same on Express 4 and 5.
    Object.assign(app.route(path), { path: declaredPath })[method](layers);
  }
  app.use(handlers.errors());
  if (options.logInitialization)
    logRoutes(
      contract,
      endpoints.map(({ route }) => route),
    );
}
