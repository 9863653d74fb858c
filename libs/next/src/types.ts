import type {
  AppRoute,
  HttpKeys,
  RequestParts,
  RouteLike,
  ServerInferRequest,
  ServerInferResponses,
  ServerReplies,
} from '@tenon/core';
import type { MaybePromise } from '@tenon/schema';
import type { ServerOptions } from 'tenon-rest/server';
import type { NextApiRequest, NextApiResponse } from 'next';

/** What a handler gets from the Pages Router, beside the parts of its request. */
export interface NextExtras {
  req: NextApiRequest;
  res: NextApiResponse;
  /** Aborts when the client goes away. */
  signal: AbortSignal;
}

type Parts<TRoute extends RouteLike> = RequestParts<TRoute, NextApiRequest['headers']>;

/** A route's handler on the Pages Router, which may also answer without a promise. */
export type Handler<TRoute extends RouteLike> = (
  args: Parts<TRoute> & NextExtras,
) => MaybePromise<ServerReplies<TRoute>>;

/** The same, built on the types that generic code can match by name. */
export type SingleHandler<TRoute extends AppRoute> = (
  args: ServerInferRequest<TRoute, NextApiRequest['headers']> & NextExtras,
) => MaybePromise<ServerInferResponses<TRoute>>;

/** A handler for each HTTP route of a contract. */
export type Handlers<T> = {
  [K in HttpKeys<T>]: T[K] extends RouteLike ? Handler<T[K]> : Handlers<T[K]>;
};

/** A route's asynchronous handler on the Pages Router. A test that calls it needs no `signal`. */
export type AppRouteImplementation<TRoute extends RouteLike> = (
  args: Parts<TRoute> & Omit<NextExtras, 'signal'> & { signal?: AbortSignal },
) => Promise<ServerReplies<TRoute>>;

/** An asynchronous handler for each HTTP route of a contract. */
export type RouterImplementation<T> = {
  [K in HttpKeys<T>]: T[K] extends RouteLike
    ? AppRouteImplementation<T[K]>
    : RouterImplementation<T[K]>;
};

/** The options of `createNextRouter` and `createSingleRouteHandler`. */
export interface NextRouterOptions extends ServerOptions {
  /** Throws `RequestValidationError` in place of answering 400. */
  throwRequestValidation?: boolean;
  /** Gets what is thrown, and must answer through `res`. Without it, Next sends its own 500. */
  errorHandler?: (error: unknown, req: NextApiRequest, res: NextApiResponse) => unknown;
}

/** The default export of an API route's file. */
export type ApiHandler = (req: NextApiRequest, res: NextApiResponse) => Promise<void>;
