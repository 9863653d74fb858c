import type { RouteLike } from '@tenon/core';
import type { Handler, RequestMiddleware, RouterEntry } from '../types';

/** Collects one route's middleware, and ends with its handler. */
export class RouteBuilder<TPlatform, TExtension, TRoute extends RouteLike> {
  readonly #middleware: unknown[] = [];

  /** Adds middleware. `TAdded` is what it puts on the request. */
  middleware<
    TAdded,
    TMiddleware extends RequestMiddleware<TPlatform, TExtension & TAdded> = RequestMiddleware<
      TPlatform,
      TExtension & TAdded
    >,
  >(middleware: TMiddleware): RouteBuilder<TPlatform, TExtension & TAdded, TRoute> {
    this.#middleware.push(middleware);
    return this as never;
  }

  handler(
    handler: Handler<TRoute, TPlatform, TExtension>,
  ): RouterEntry<TRoute, TPlatform, TExtension> {
    return { middleware: [...this.#middleware] as never, handler };
  }
}
