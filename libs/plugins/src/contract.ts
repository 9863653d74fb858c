/* eslint-disable @typescript-eslint/no-explicit-any -- a plugin reads any route's metadata */
import type {
  AppRoute,
  AppRouteMutation,
  Prettify,
  RouteFields,
  WebSocketRoute,
} from '@tenon/core';
import type { ContractNoBodyType } from '@tenon/schema';

/** An HTTP method. */
export type Method = AppRoute['method'];

/** An HTTP route as a plugin sees it: every field can be read, whatever the method. */
export interface RouteDef
  extends RouteFields, Partial<Pick<AppRouteMutation, 'body' | 'contentType'>> {
  method: Method;
  metadata?: any;
}

/** A WebSocket route as a plugin sees it. */
export interface WebSocketDef extends WebSocketRoute {
  metadata?: any;
}

/** A tree of HTTP and WebSocket routes. */
export interface ContractDef {
  [key: string]: RouteDef | WebSocketDef | ContractDef;
}

/** A contract in which each POST, PUT or PATCH that has no `body` is typed as `c.noBody()`. */
export type WithBodiesDeclared<C> = {
  [K in keyof C]: C[K] extends { path: string }
    ? C[K] extends { method: 'POST' | 'PUT' | 'PATCH' }
      ? 'body' extends keyof C[K]
        ? C[K]
        : Prettify<C[K] & { body: ContractNoBodyType }>
      : C[K]
    : WithBodiesDeclared<C[K]>;
};

/** Types a contract. The result works wherever one from `c.router` does. */
export const createContract = <C extends ContractDef>(contract: C): WithBodiesDeclared<C> =>
  contract as WithBodiesDeclared<C>;
