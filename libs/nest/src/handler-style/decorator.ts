import {
  isAppRoute,
  listRoutes,
  type AppRoute,
  type ContractRouter,
  type RouteLike,
} from '@tenon/core';
import { headFirst } from '@tenon/fastify';
import { declareRoute, prepareMethod } from '../declare-route';
import { useInnermost } from '../interceptor-order';
import type { TsRestOptions } from '../options';
import type { AppRouteImplementation, RouterImplementation, TypedHandlers } from '../types';
import { TsRestHandlerInterceptor } from './interceptor';
import { routeMethods } from './route-methods';

/** Serves a route, or every route of a router, from what the method returns. */
export function TsRestHandler(
  contract: ContractRouter | AppRoute,
  options?: TsRestOptions,
): MethodDecorator {
  return (owner, key, descriptor) => {
    const method = descriptor.value as () => unknown;
    prepareMethod(owner, key, descriptor, options);
    if (isAppRoute(contract)) {
      const declaration = { route: contract, owner, keys: [] };
      declareRoute(method, declaration, { appRoute: contract, routeKey: null });
      return useInnermost(TsRestHandlerInterceptor, owner, key, descriptor);
    }
    const addMethod = routeMethods(owner, key, method);
    for (const { route, keys } of headFirst(listRoutes(contract))) {
      const routeKey = keys.join('.');
      declareRoute(addMethod(keys), { route, owner, keys }, { appRoute: route, routeKey });
    }
  };
}

type Implementation<T> = T extends RouteLike ? AppRouteImplementation<T> : RouterImplementation<T>;

/** Gives back its second argument, typed by the first. */
export const tsRestHandler = <
  T extends ContractRouter | AppRoute,
  TImplementation extends Implementation<T> = Implementation<T>,
>(
  _contract: T,
  implementation: TImplementation,
): TypedHandlers<T> => implementation as never;
