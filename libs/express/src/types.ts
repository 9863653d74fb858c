import type { IncomingHttpHeaders } from 'node:http';
import type {
  AppRoute,
  AppRouteDeleteNoBody,
  AppRouteMutation,
  AppRouteQuery,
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
import type { ServerOptions } from 'tenon-rest/server';
import type { NextFunction, Request, Response } from 'express';
import type { RequestValidationError } from './request-validation-error';

type PartOr<TParts, K extends string, TDefault> = TParts extends { [P in K]: infer Part }
  ? Part
  : TDefault;

type RouteRequest<TRoute, TParts> = Request<
  PartOr<TParts, 'params', Request['params']>,
  unknown,
  PartOr<TParts, 'body', Request['body']>,
  PartOr<TParts, 'query', Request['query']>
> & { tsRestRoute: TRoute; headers: PartOr<TParts, 'headers', unknown> };

type PartsOf<TRoute> = TRoute extends RouteLike ? RequestParts<TRoute, never> : never;

/** Express's request for a route or router. Its parts are typed as validated, but hold raw values. */
export type TsRestRequest<T extends ContractRouter | AppRoute> = RouteRequest<
  WithAnyPrefix<FlattenAppRouter<T>>,
  PartsOf<FlattenAppRouter<T>>
>;

/** Express middleware for a route or router. */
export type TsRestRequestHandler<T extends ContractRouter | AppRoute> = (
  req: TsRestRequest<T>,
  res: Response,
  next: NextFunction,
) => void;

type ExpressExtras<TRoute> = {
  req: TsRestRequest<Extract<TRoute, AppRoute>>;
  res: Response;
  /** `req.file`, as multer sets it. */
  file: unknown;
  /** `req.files`, as multer sets it. */
  files: unknown;
  /** Aborts when the client goes away. */
  signal: AbortSignal;
};

/** A route's handler on Express, which may also answer without a promise. */
export type ExpressHandler<TRoute extends RouteLike> = (
  args: RequestParts<TRoute, IncomingHttpHeaders> & ExpressExtras<TRoute>,
) => MaybePromise<ServerReplies<TRoute>>;

// The next types are built on `ServerInferRequest` and `ServerInferResponses`, since generic code
// can match them only by those names. A router's handlers use the cheaper equivalents above.

type HandlerArgs<TRoute extends AppRoute> = ServerInferRequest<TRoute, IncomingHttpHeaders> & {
  req: TsRestRequest<TRoute>;
  res: Response;
};

type AlwaysGiven = Omit<ExpressExtras<never>, 'req' | 'res'>;

type RouteHandler<TRoute extends AppRoute> = (
  args: HandlerArgs<TRoute> & AlwaysGiven,
) => MaybePromise<ServerInferResponses<TRoute>>;

/** A route's asynchronous handler on Express. A test that calls it needs no `signal` or files. */
export type AppRouteImplementation<TRoute extends AppRoute> = (
  args: HandlerArgs<TRoute> & Partial<AlwaysGiven>,
) => Promise<ServerInferResponses<TRoute>>;

/** The handler of a route with no body. */
export type AppRouteQueryImplementation<TRoute extends AppRouteQuery | AppRouteDeleteNoBody> =
  AppRouteImplementation<TRoute>;

/** The handler of a route with a body. */
export type AppRouteMutationImplementation<TRoute extends AppRouteMutation> =
  AppRouteImplementation<TRoute>;

/** A handler with Express middleware of its own. */
export interface AppRouteOptions<TRoute extends AppRoute> {
  middleware?: TsRestRequestHandler<TRoute>[];
  handler: AppRouteImplementation<TRoute>;
}

/** What `s.route` takes, and a router may hold for one route. */
export type AppRouteImplementationOrOptions<TRoute extends AppRoute> =
  | RouteHandler<TRoute>
  | { middleware?: TsRestRequestHandler<TRoute>[]; handler: RouteHandler<TRoute> };

type RouterEntry<TRoute extends RouteLike> =
  | ExpressHandler<TRoute>
  | {
      middleware?: TsRestRequestHandler<Extract<TRoute, AppRoute>>[];
      handler: ExpressHandler<TRoute>;
    };

/** An implementation for each HTTP route of a contract. */
export type RouterImplementation<T> = {
  [K in HttpKeys<T>]: T[K] extends RouteLike ? RouterEntry<T[K]> : RouterImplementation<T[K]>;
};

/** Where the whole contract is known, so is each route's full path. */
type ContractRequest<T extends ContractRouter> = RouteRequest<
  FlattenAppRouter<T>,
  PartsOf<FlattenAppRouter<T>>
>;

/** The options of `createExpressEndpoints`. */
export interface TsRestExpressOptions<T extends ContractRouter> extends ServerOptions {
  /** Logs each route at start-up. It is on only when no options are given. */
  logInitialization?: boolean;
  /** Runs before each route of the contract, and for no other request. */
  globalMiddleware?: ((req: ContractRequest<T>, res: Response, next: NextFunction) => void)[];
  /** `'default'` sends the first part's error and `'combined'` all four; a function answers by itself. */
  requestValidationErrorHandler?:
    | 'default'
    | 'combined'
    | ((
        error: RequestValidationError,
        req: ContractRequest<T>,
        res: Response,
        next: NextFunction,
      ) => void);
}
