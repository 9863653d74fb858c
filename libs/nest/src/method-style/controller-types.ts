import type { AppRoute, ContractRouter, RouteLike, ServerReplies } from '@tenon/core';
import type { TsRestRequestShape } from '../types';

/** A router without its nested routers. */
export type NestControllerContract<T extends ContractRouter> = {
  [K in keyof T as T[K] extends RouteLike ? K : never]: T[K];
};

/** For `implements`: a method for each of a router's own routes. */
export type NestControllerInterface<T extends ContractRouter> = {
  [K in keyof T as T[K] extends RouteLike ? K : never]: (
    // eslint-disable-next-line @typescript-eslint/no-explicit-any -- a method chooses its own parameters
    ...args: any[]
  ) => Promise<ServerReplies<Extract<T[K], RouteLike>>>;
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- the same
} & { handler?: (...args: any[]) => unknown };

/** The request of each of a router's own routes. */
export type NestRequestShapes<T extends ContractRouter> = {
  [K in keyof T as T[K] extends RouteLike ? K : never]: TsRestRequestShape<Extract<T[K], AppRoute>>;
};

/** The replies of each of a router's own routes. */
export type NestResponseShapes<T extends ContractRouter> = {
  [K in keyof T as T[K] extends RouteLike ? K : never]: ServerReplies<Extract<T[K], RouteLike>>;
};

/** Gives back its argument, typed without its nested routers. */
export const nestControllerContract = <T extends ContractRouter>(
  router: T,
): NestControllerContract<T> => router as never;

/** Three empty objects, which are there for `typeof`, and the router. */
export const initNestServer = <T extends ContractRouter>(
  router: T,
): {
  controllerShape: NestControllerInterface<T>;
  routeShapes: NestRequestShapes<T>;
  responseShapes: NestResponseShapes<T>;
  route: T;
} => ({ controllerShape: {}, routeShapes: {}, responseShapes: {}, route: router }) as never;
