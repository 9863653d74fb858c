import type { AppRoute, ContractRouter } from '@tenon/core';
import type { FastifyInstance, FastifyPluginCallback } from 'fastify';
import { registerRouter } from './register-router';
import type {
  AppRouteImplementation,
  AppRouteImplementationOrOptions,
  Options,
  RegisterRouterOptions,
  RouterImplementation,
  WithContract,
} from './types';

const CONTRACT = Symbol.for('tenon.fastify.contract');

/** What `initServer` returns. */
export interface FastifyServer {
  /** Types a router, and gives a copy that remembers its contract. */
  router<
    T extends ContractRouter,
    TRouter extends RouterImplementation<T> = RouterImplementation<T>,
  >(
    contract: T,
    router: TRouter,
  ): RouterImplementation<T> & WithContract<T>;
  /** Types one route's handler. */
  route<
    T extends AppRoute,
    TRoute extends AppRouteImplementationOrOptions<T> = AppRouteImplementation<T>,
  >(
    route: T,
    implementation: TRoute,
  ): TRoute;
  /** Adds a contract's routes to an instance. */
  registerRouter<TRouter extends RouterImplementation<T>, T extends ContractRouter>(
    contract: T,
    router: TRouter,
    app: FastifyInstance,
    options?: RegisterRouterOptions<T>,
  ): void;
  /** A router from `s.router` as a plugin, which has a scope of its own and takes a `prefix`. */
  plugin<T extends ContractRouter>(
    router: WithContract<T> & object,
  ): FastifyPluginCallback<RegisterRouterOptions<T>>;
}

function plugin(router: object): FastifyPluginCallback<Options> {
  const contract = (router as { [CONTRACT]?: ContractRouter } | undefined)?.[CONTRACT];
  if (!contract) throw new TypeError('s.plugin() takes the result of s.router(contract, router)');
  return function tenon(app, options, done) {
    try {
      registerRouter(contract, router, app, options);
    } catch (error) {
      return done(error as Error);
    }
    done();
  };
}

/** Helpers that type handlers and serve them on Fastify, by convention named `s`. */
export const initServer = (): FastifyServer =>
  ({
    router: (contract: ContractRouter, router: object) => ({ ...router, [CONTRACT]: contract }),
    route: (_route: AppRoute, implementation: unknown) => implementation,
    registerRouter,
    plugin,
  }) as FastifyServer;
