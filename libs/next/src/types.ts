import type { MaybePromise, RequestParts, RouteLike, ServerReplies, HttpKeys } from '@tenon/core';
import type { ServerOptions } from '@tenon/server';
import type { NextApiRequest, NextApiResponse } from 'next';

/** What a handler gets from the Pages Router, beside the parts of its request. */
export interface NextExtras {
  req: NextApiRequest;
  res: NextApiResponse;
  /** Aborts when the client goes away. */
  signal: AbortSignal;
}

/** A route's handler on the Pages Router. */
export type AppRouteImplementation<TRoute extends RouteLike> = (
  args: RequestParts<TRoute, NextApiRequest['headers']> & NextExtras,
) => MaybePromise<ServerReplies<TRoute>>;

/** A handler for each HTTP route of a contract. */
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
