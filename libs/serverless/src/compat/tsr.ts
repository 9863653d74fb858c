import type { AppRoute, ContractRouter } from '@tenon/core';
import { RouterBuilder } from './builder/router-builder';
import type {
  AppRouteImplementationOrOptions,
  AppRouteOptions,
  HandlerWithMiddleware,
  RequestMiddleware,
  RouterImplementation,
} from './types';

/** Helpers that type handlers for one platform. All but `routerBuilder` return what they are given. */
export interface Tsr<TPlatform> {
  router: <
    T extends ContractRouter,
    TExtension = {},
    TRouter extends RouterImplementation<T, TPlatform, TExtension> = RouterImplementation<
      T,
      TPlatform,
      TExtension
    >,
  >(
    contract: T,
    router: TRouter,
  ) => TRouter;
  /** Like `router`, in two calls, so that what middleware adds can be named alone. */
  routerWithMiddleware: <T extends ContractRouter>(
    contract: T,
  ) => <
    TExtension,
    TRouter extends RouterImplementation<T, TPlatform, TExtension> = RouterImplementation<
      T,
      TPlatform,
      TExtension
    >,
  >(
    router: TRouter,
  ) => TRouter;
  route: <
    T extends AppRoute,
    TExtension = {},
    TRoute extends AppRouteImplementationOrOptions<T, TPlatform, TExtension> =
      AppRouteImplementationOrOptions<T, TPlatform, TExtension>,
  >(
    route: T,
    implementation: TRoute,
  ) => TRoute;
  /** Types a route that sees what the global middleware adds, and what its own does. */
  routeWithMiddleware: <T extends AppRoute>(
    route: T,
  ) => <TGlobalExtension, TLocalExtension>(
    implementation: HandlerWithMiddleware<T, TPlatform, TGlobalExtension & TLocalExtension>,
  ) => AppRouteOptions<T, TPlatform, TGlobalExtension>;
  middleware: <
    TExtension,
    TMiddleware extends RequestMiddleware<TPlatform, TExtension> = RequestMiddleware<
      TPlatform,
      TExtension
    >,
  >(
    middleware: TMiddleware,
  ) => TMiddleware;
  routerBuilder: <T extends ContractRouter>(contract: T) => RouterBuilder<T, TPlatform, {}>;
}

export const createTsr = <TPlatform>(): Tsr<TPlatform> => ({
  router: (_contract, router) => router,
  routerWithMiddleware: () => (router) => router,
  route: (_route, implementation) => implementation,
  routeWithMiddleware: () => (implementation) => implementation as never,
  middleware: (middleware) => middleware,
  routerBuilder: (contract) => new RouterBuilder(contract),
});
