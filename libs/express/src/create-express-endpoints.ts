import { listRoutes, routeLabel, type AppRoute, type ContractRouter } from '@tenon/core';
import type { ErrorRequestHandler, IRouter, RequestHandler } from 'express';
import { Registration, type Options } from './registration';
import type { RouterImplementation, TsRestExpressOptions } from './types';

function logRoutes(contract: ContractRouter, served: AppRoute[]): void {
  for (const route of served) console.log(`[ts-rest] Initialized ${routeLabel(route)}`);
  const hasHandler = new Set(served);
  for (const { route, keys } of listRoutes(contract)) {
    if (!hasHandler.has(route))
      console.warn(`"${keys.join('.')}" (${routeLabel(route)}) has no handler`);
  }
}

/** Serves a contract on an Express application or router. Other requests fall through. */
export function createExpressEndpoints<
  T extends ContractRouter,
  TRouter extends RouterImplementation<T> = RouterImplementation<T>,
>(
  contract: T,
  router: TRouter,
  app: IRouter,
  options: TsRestExpressOptions<T> = { logInitialization: true },
): void {
  const registration = new Registration(contract, router, app, options as Options);
  const tenon: RequestHandler = (req, res, next) => registration.dispatch(req, res, next);
  const tenonErrors: ErrorRequestHandler = (error, req, res, next) =>
    registration.answerError(error, req, res, next);
  app.use(tenon, tenonErrors);
  if (options.logInitialization)
    logRoutes(
      contract,
      registration.table.endpoints.map(({ route }) => route),
    );
}
