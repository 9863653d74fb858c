import type { AppRoute, ContractRouter } from '@tenon/core';
import type { AppRouteImplementationOrOptions, RouterImplementation } from './types';

/** What `initServer` returns. Both methods give back their second argument, typed by the first. */
export interface ExpressServer {
  router<
    T extends ContractRouter,
    TRouter extends RouterImplementation<T> = RouterImplementation<T>,
  >(
    contract: T,
    router: TRouter,
  ): TRouter;
  route<
    T extends AppRoute,
    TRoute extends AppRouteImplementationOrOptions<T> = AppRouteImplementationOrOptions<T>,
  >(
    route: T,
    implementation: TRoute,
  ): TRoute;
}

/** Helpers that type handlers for Express, by convention named `s`. */
export const initServer = (): ExpressServer => ({
  router: (_contract, router) => router,
  route: (_route, implementation) => implementation,
});
