import {
  isAppRoute,
  type AppRoute,
  type ContractRouter,
  type DeclaredServerReplies,
  type FlattenAppRouter,
  type HttpKeys,
  type Merge,
  type Prettify,
  type RequestParts,
  type RouteLike,
  type ServerReplies,
} from '@tenon/core';
import type { MaybePromise } from '@tenon/schema';
import type { AnyHandler } from '../host';
import { pairRoutes } from '../routing/pair-routes';
import { BUILDER, implementationOf, toRouterEntry, type Implementation } from './implementation';
import type { InvalidRequest, MiddlewareReply, MiddlewareRequest, Next, NextReply } from './types';

/** What every handler gets beside the parts of its request. */
export interface HandlerExtras<TContext = {}> {
  /** What middleware has passed to `next`. */
  context: TContext;
  /** Aborts when the client goes away. */
  signal: AbortSignal;
}

/** A handler's argument, on any host. */
export type HandlerArgs<TRoute extends RouteLike, TContext = {}> = RequestParts<
  TRoute,
  MiddlewareRequest['headers']
> &
  HandlerExtras<TContext>;

/** A route's handler, on any host. */
export type Handler<TRoute extends RouteLike, TContext = {}> = (
  args: HandlerArgs<TRoute, TContext>,
) => MaybePromise<ServerReplies<TRoute>>;

/** A handler for each HTTP route of a contract. */
export type Handlers<T, TContext = {}> = {
  [K in HttpKeys<T>]: T[K] extends RouteLike ? Handler<T[K], TContext> : Handlers<T[K], TContext>;
};

/** A route with its middleware. Every server takes it where it takes a handler. */
export type ImplementedRoute<TRoute extends RouteLike> = (
  args: unknown,
) => Promise<DeclaredServerReplies<TRoute['responses'], keyof TRoute['responses'] & number>>;

/** What `implement(contract).router(…)` returns. It can be nested, spread and picked from. */
export type ImplementedRouter<T> = {
  [K in HttpKeys<T>]: T[K] extends RouteLike ? ImplementedRoute<T[K]> : ImplementedRouter<T[K]>;
};

type AddedBy<TReply> = TReply extends { '~added': infer Added extends object } ? Added : never;

type WithAdded<TContext, TAdded> = [TAdded] extends [never]
  ? TContext
  : TAdded extends unknown
    ? Prettify<Merge<TContext, TAdded>>
    : never;

/** Collects middleware for a contract. Each method returns a new builder, so one can be shared. */
export interface Implementer<T extends ContractRouter | AppRoute, TContext = {}> {
  /** Adds middleware, which runs before the request is read or validated. */
  use<TResult extends MaybePromise<MiddlewareReply | NextReply<object>>>(
    middleware: (request: MiddlewareRequest<TContext, FlattenAppRouter<T>>, next: Next) => TResult,
  ): Implementer<T, WithAdded<TContext, AddedBy<Awaited<TResult>>>>;
  /** Makes the reply to a request that its schemas refuse. */
  onInvalid(
    handler: (
      request: InvalidRequest<TContext, FlattenAppRouter<T>>,
    ) => MaybePromise<MiddlewareReply>,
  ): Implementer<T, TContext>;
  /** Takes the handlers, or the one handler of a single route. */
  router(
    handlers: T extends RouteLike ? Handler<T, TContext> : Handlers<T, TContext>,
  ): T extends RouteLike ? ImplementedRoute<T> : ImplementedRouter<T>;
}

type Layers = Omit<Implementation, 'handler'>;

function wrap(handler: AnyHandler, outer: Layers): AnyHandler {
  const inner = implementationOf(handler);
  return toRouterEntry({
    handler: inner.handler,
    middleware: [...outer.middleware, ...inner.middleware],
    onInvalid: inner.onInvalid ?? outer.onInvalid,
    portable: true,
  });
}

function wrapTree(contract: ContractRouter, handlers: unknown, layers: Layers): object {
  const tree: Record<string, unknown> = {};
  for (const { keys, handler, entry } of pairRoutes(contract, handlers)) {
    const parent = keys.slice(0, -1).reduce((node, key) => {
      if (!Object.hasOwn(node, key)) node[key] = {};
      return node[key] as typeof node;
    }, tree);
    // A framework's own middleware or hooks, beside the handler, stay where they are.
    parent[keys.at(-1)!] = entry
      ? { ...entry, handler: wrap(handler, layers) }
      : wrap(handler, layers);
  }
  return tree;
}

function mustBeFunction<T>(value: T, method: string): T {
  if (typeof value === 'function') return value;
  throw new TypeError(`implement().${method}() takes a function, not ${typeof value}`);
}

function builder(contract: ContractRouter | AppRoute, layers: Layers): unknown {
  return {
    [BUILDER]: true,
    use: (middleware: Layers['middleware'][number]) =>
      builder(contract, {
        ...layers,
        middleware: [...layers.middleware, mustBeFunction(middleware, 'use')],
      }),
    onInvalid: (onInvalid: Layers['onInvalid']) =>
      builder(contract, { ...layers, onInvalid: mustBeFunction(onInvalid, 'onInvalid') }),
    router: (handlers: AnyHandler) =>
      isAppRoute(contract)
        ? wrap(mustBeFunction(handlers, 'router'), layers)
        : wrapTree(contract, handlers, layers),
  };
}

/** Starts a router that every host can serve, with middleware and a typed context. */
export const implement = <T extends ContractRouter | AppRoute>(contract: T): Implementer<T> =>
  builder(contract, { middleware: [] }) as Implementer<T>;
