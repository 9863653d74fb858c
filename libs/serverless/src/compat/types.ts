import type {
  AppRoute,
  ContractEventStream,
  CorsOptions,
  RequestParts,
  RouteLike,
  ServerInferRequest,
  ServerInferResponses,
  ServerReplies,
  SocketLike,
} from '@tenon/core';
import type { MaybePromise } from '@tenon/schema';
import type { ServerOptions } from 'tenon-rest/server';
import type { TsRestRequest } from './request';
import type { TsRestResponse } from './response';

/** Runs before a route. A `Response` that it returns is the answer. */
export type RequestMiddleware<TPlatform = {}, TExtension = {}> = (
  request: TsRestRequest & TExtension,
  platform: TPlatform,
) => unknown;

/** Runs on every response. It may change the headers, or return another response. */
export type ResponseHandler<TPlatform = {}, TExtension = {}> = (
  response: TsRestResponse,
  request: TsRestRequest & TExtension,
  platform: TPlatform,
) => MaybePromise<Response | void>;

type Context<TRoute, TPlatform, TExtension> = TPlatform & {
  appRoute: TRoute;
  request: TsRestRequest & TExtension;
  responseHeaders: Headers;
};

/** A route's handler. `TExtension` is what middleware has added to the request. */
export type Handler<TRoute extends RouteLike, TPlatform, TExtension> = (
  args: RequestParts<TRoute, never> & { signal: AbortSignal },
  context: Context<TRoute, TPlatform, TExtension>,
) => MaybePromise<ServerReplies<TRoute>>;

/** A router's handler with middleware of its own. */
export interface HandlerEntry<TRoute extends RouteLike, TPlatform, TExtension> {
  middleware?: RequestMiddleware<TPlatform, TExtension>[];
  handler: Handler<TRoute, TPlatform, TExtension>;
}

/** What a router may hold for one route. */
export type RouterEntry<TRoute extends RouteLike, TPlatform, TExtension> =
  HandlerEntry<TRoute, TPlatform, TExtension> | Handler<TRoute, TPlatform, TExtension>;

// The next types are built on `ServerInferRequest` and `ServerInferResponses`, since generic code
// can match them only by those names. A router's handlers use the cheaper equivalents above.

type SingleHandler<TRoute extends AppRoute, TPlatform, TExtension> = (
  args: ServerInferRequest<TRoute> & { signal: AbortSignal },
  context: Context<TRoute, TPlatform, TExtension>,
) => MaybePromise<ServerInferResponses<TRoute>>;

/** What `tsr.routeWithMiddleware` takes. */
export interface HandlerWithMiddleware<TRoute extends AppRoute, TPlatform, TExtension> {
  middleware?: RequestMiddleware<TPlatform, TExtension>[];
  handler: SingleHandler<TRoute, TPlatform, TExtension>;
}

/** What `tsr.route` takes, and a router may hold for one route. */
export type AppRouteImplementationOrOptions<
  TRoute extends AppRoute,
  TPlatform = {},
  TExtension = {},
> =
  | HandlerWithMiddleware<TRoute, TPlatform, TExtension>
  | SingleHandler<TRoute, TPlatform, TExtension>;

/** A route's asynchronous handler. A test that calls it needs no `signal`. */
export type AppRouteImplementation<TRoute extends AppRoute, TPlatform = {}, TExtension = {}> = (
  args: ServerInferRequest<TRoute> & { signal?: AbortSignal },
  context: Context<TRoute, TPlatform, TExtension>,
) => Promise<ServerInferResponses<TRoute>>;

/** A handler with middleware of its own. */
export interface AppRouteOptions<TRoute extends AppRoute, TPlatform = {}, TExtension = {}> {
  middleware?: RequestMiddleware<TPlatform, TExtension>[];
  handler: AppRouteImplementation<TRoute, TPlatform, TExtension>;
}

/** An implementation for each HTTP route of a contract. */
export type RouterImplementation<T, TPlatform = {}, TExtension = {}> = {
  [K in keyof T as T[K] extends SocketLike ? never : K]: T[K] extends RouteLike
    ? RouterEntry<T[K], TPlatform, TExtension>
    : RouterImplementation<T[K], TPlatform, TExtension>;
};

/** Implementations for any of a contract's HTTP routes. */
export type PartialRouter<T, TPlatform = {}, TExtension = {}> = {
  [K in keyof T as T[K] extends SocketLike ? never : K]?: T[K] extends RouteLike
    ? RouterEntry<T[K], TPlatform, TExtension>
    : PartialRouter<T[K], TPlatform, TExtension>;
};

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- events of any schema
type StreamLike = { responses: { 200: ContractEventStream<any> } };

/** A router without the event streams, for platforms that send each reply whole. */
export type RouterWithoutStreams<T, TPlatform, TExtension> = {
  [K in keyof T as T[K] extends SocketLike | StreamLike ? never : K]: T[K] extends RouteLike
    ? RouterEntry<T[K], TPlatform, TExtension>
    : RouterWithoutStreams<T[K], TPlatform, TExtension>;
};

/**
 * `TRouter` itself, once `T` is known. Older compilers, such as 5.4, type the arguments of handlers
 * in a generic call from a conditional type, but not from a mapped type that filters its keys.
 */
export type OnceKnown<T, TRouter> = T extends unknown ? TRouter : never;

/** The options of every serverless handler. */
export interface ServerlessHandlerOptions<TPlatform = {}, TExtension = {}> extends ServerOptions {
  /** Put in front of every path. Its parameters join `params`. */
  basePath?: string;
  /** Answers preflights and adds CORS headers to every response. `{}` allows any origin. */
  cors?: CorsOptions | false;
  /** Runs in order before the route is matched, so for unknown paths too. */
  requestMiddleware?: RequestMiddleware<TPlatform, TExtension>[];
  responseHandlers?: ResponseHandler<TPlatform, TExtension>[];
  /** Called with every error, in place of the log. A response that it returns replaces the default, unless a stream has begun. */
  errorHandler?: (error: unknown, request: TsRestRequest) => MaybePromise<Response | void>;
}
