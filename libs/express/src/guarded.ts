import { isPromise } from '@tenon/schema';
import type { ErrorRequestHandler, NextFunction, RequestHandler } from 'express';

export type Layer = RequestHandler | ErrorRequestHandler;

/** Calls Express code, and passes on what it throws or rejects with. Express 4 would miss a rejection. */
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

/** The same for middleware. It keeps the length by which Express, and the name by which tracers, know it. */
export function guardedLayer(layer: Layer): Layer {
  const wrapper = (...args: unknown[]): void =>
    guarded(() => Reflect.apply(layer, undefined, args), args.at(-1) as NextFunction);
  return Object.defineProperties(wrapper, {
    name: { value: layer.name },
    length: { value: layer.length },
  });
}
