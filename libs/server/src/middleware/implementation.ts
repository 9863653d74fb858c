import type { AnyHandler } from '../host';
import type { InvalidHandler, Middleware } from './types';

/** A handler with everything that `implement` has put around it. */
export interface Implementation {
  handler: AnyHandler;
  middleware: readonly Middleware<object, object>[];
  onInvalid?: InvalidHandler;
  /** Written for every host, so it has no framework request from which to take a body. */
  portable?: boolean;
}

const IMPLEMENTATION = Symbol.for('tenon.implementation');

/** Marks what `implement` gives before `.router` is called. */
export const BUILDER = Symbol.for('tenon.builder');

export const isBuilder = (router: object): boolean => BUILDER in Object(router);

type Marked = AnyHandler & { [IMPLEMENTATION]?: Implementation };

/** What stands behind a function in a router: a plain handler, or one from `implement`. */
export const implementationOf = (handler: Marked): Implementation =>
  handler[IMPLEMENTATION] ?? { handler, middleware: [] };

/**
 * A function that carries its middleware, so that no nesting, spreading or picking of routes can
 * leave that behind. Calling it would, so calling it fails.
 */
export function toRouterEntry(implementation: Implementation): AnyHandler {
  const entry = (): never => {
    throw new TypeError(
      'A route from implement() cannot be called directly, as its middleware would not run. Give it to a server, or use testClient.',
    );
  };
  return Object.assign(entry, { [IMPLEMENTATION]: implementation });
}
