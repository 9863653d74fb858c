import { isPromise } from '@tenon/schema';
import type { ErrorRequestHandler, NextFunction, Request, RequestHandler, Response } from 'express';

export type Layer = RequestHandler | ErrorRequestHandler;

/** Calls Express code, and passes on what it throws or rejects with, as Express 5 does. */
export function guarded(call: () => unknown, next: NextFunction): void {
  try {
    const result = call();
    if (isPromise(result))
      result.then(undefined, (error) => next(error || new Error('Rejected promise')));
  } catch (error) {
    // A falsy value would count as a call of `next()`, and let the request through.
    next(error || new Error(`Middleware or a handler threw ${error}`));
  }
}

/** Runs layers as an Express route does: errors skip to error handlers, and `'route'` leaves. */
export function runStack(
  layers: readonly Layer[],
  req: Request,
  res: Response,
  leave: NextFunction,
): void {
  let index = 0;
  const next = (error?: unknown): void => {
    if (error === 'route') return leave();
    const layer = layers[index++];
    if (!layer || error === 'router') return leave(error);
    if ((layer.length === 4) !== Boolean(error)) return next(error);
    guarded(
      () =>
        error
          ? (layer as ErrorRequestHandler)(error, req, res, next)
          : (layer as RequestHandler)(req, res, next),
      next,
    );
  };
  next();
}
