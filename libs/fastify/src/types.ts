import type {
  AppRoute,
  ContractRouter,
  FlattenAppRouter,
  HttpKeys,
  RequestParts,
  RouteLike,
  ServerInferRequest,
  ServerInferResponses,
  ServerReplies,
  WithAnyPrefix,
} from '@tenon/core';
import type { MaybePromise } from '@tenon/schema';
import type {
  FastifyReply,
  FastifyRequest,
  onRouteHookHandler,
  RawReplyDefaultExpression,
  RawRequestDefaultExpression,
  RawServerDefault,
  RouteGenericInterface,
  RouteOptions,
} from 'fastify';
import type { ServerOptions } from 'tenon-rest/server';
import type { RequestValidationError } from './request-validation-error';

/** Fastify 5 reordered the parameters of `FastifyReply`, but not these, so the rest derive from them. */
type OptionsFor<TRoute> = RouteOptions<
  RawServerDefault,
  RawRequestDefaultExpression,
  RawReplyDefaultExpression,
  RouteGenericInterface,
  { tsRestRoute: WithAnyPrefix<TRoute> }
>;

/** What a handler gets from Fastify, beside the parts of its request. */
export interface FastifyExtras<TRoute> {
  request: Parameters<OptionsFor<TRoute>['handler']>[0];
  reply: Parameters<OptionsFor<TRoute>['handler']>[1];
  appRoute: WithAnyPrefix<TRoute>;
}

type WithSignal = {
  /** Aborts when the client goes away. */
  signal: AbortSignal;
};

/** A route's handler on Fastify, which may also answer without a promise. */
type FastifyHandler<TRoute extends RouteLike> = (
  args: RequestParts<TRoute, FastifyRequest['headers']> & FastifyExtras<TRoute> & WithSignal,
) => MaybePromise<ServerReplies<TRoute>>;

// The next types are built on `ServerInferRequest` and `ServerInferResponses`, since generic code
// can match them only by those names. A router's handlers use the cheaper equivalent above.

type HandlerArgs<TRoute extends AppRoute> = ServerInferRequest<TRoute, FastifyRequest['headers']> &
  FastifyExtras<TRoute>;

type RouteHandler<TRoute extends AppRoute> = (
  args: HandlerArgs<TRoute> & WithSignal,
) => MaybePromise<ServerInferResponses<TRoute>>;

/** A route's asynchronous handler on Fastify. A test that calls it needs no `signal`. */
export type AppRouteImplementation<TRoute extends AppRoute> = (
  args: HandlerArgs<TRoute> & Partial<WithSignal>,
) => Promise<ServerInferResponses<TRoute>>;

/** The hooks of one route, each a function or a list. */
export type RouteHooks<T extends ContractRouter | AppRoute> = Pick<
  OptionsFor<FlattenAppRouter<T>>,
  | 'onRequest'
  | 'preParsing'
  | 'preValidation'
  | 'preHandler'
  | 'preSerialization'
  | 'onSend'
  | 'onResponse'
  | 'onTimeout'
  | 'onError'
  | 'onRequestAbort'
>;

type OnRoute<TRoute> = onRouteHookHandler<
  RawServerDefault,
  RawRequestDefaultExpression,
  RawReplyDefaultExpression,
  RouteGenericInterface,
  { tsRestRoute: TRoute }
>;

/** Hooks for the whole scope in which a router is registered. */
export type ApplicationHooks<T extends ContractRouter> = RouteHooks<T> & {
  onRoute?: OnRoute<FlattenAppRouter<T>> | OnRoute<FlattenAppRouter<T>>[];
};

/** A handler with hooks of its own. */
export interface AppRouteOptions<TRoute extends AppRoute> {
  hooks?: RouteHooks<TRoute>;
  handler: RouteHandler<TRoute>;
}

/** What `s.route` takes, and a router may hold for one route. */
export type AppRouteImplementationOrOptions<TRoute extends AppRoute> =
  RouteHandler<TRoute> | AppRouteOptions<TRoute>;

type RouterEntry<TRoute extends RouteLike> =
  | FastifyHandler<TRoute>
  | { hooks?: RouteHooks<Extract<TRoute, AppRoute>>; handler: FastifyHandler<TRoute> };

/** An implementation for each HTTP route of a contract. */
export type RouterImplementation<T> = {
  [K in HttpKeys<T>]: T[K] extends RouteLike ? RouterEntry<T[K]> : RouterImplementation<T[K]>;
};

/** What `s.router` adds to a router, so that `s.plugin` knows its contract. */
export interface WithContract<T> {
  readonly '~contract'?: T;
}

/** The options of `registerRouter` and of a plugin. */
export interface RegisterRouterOptions<T extends ContractRouter> extends ServerOptions {
  /** Logs each route at start-up. It is on only when `registerRouter` gets no options. */
  logInitialization?: boolean;
  /** `'combined'` sends the errors of all four parts; a function answers by itself. */
  requestValidationErrorHandler?:
    | 'combined'
    | ((error: RequestValidationError, request: FastifyRequest, reply: FastifyReply) => void);
  /** Added to the instance with `addHook`, so they also run for the scope's other routes. */
  hooks?: ApplicationHooks<T>;
}

export type Options = RegisterRouterOptions<ContractRouter>;
