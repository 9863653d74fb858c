import type { AppRoute } from '@tenon/core';
import type { ServerlessRequest } from './serverless-request';

/**
 * A handler's second argument. Its members are its own, so they survive a spread, yet are made on use.
 * Getters in an object literal would be made anew for each request, and keep it alive for longer.
 */
export class HandlerContext {
  declare readonly appRoute: AppRoute;
  readonly #source: ServerlessRequest;

  static readonly #request: PropertyDescriptor = {
    enumerable: true,
    configurable: true,
    get(this: HandlerContext) {
      return this.#source.view;
    },
  };

  static readonly #responseHeaders: PropertyDescriptor = {
    enumerable: true,
    configurable: true,
    get(this: HandlerContext) {
      return (this.#source.responseHeaders ??= new Headers());
    },
  };

  constructor(source: ServerlessRequest, appRoute: AppRoute) {
    const { platform } = source;
    this.#source = source;
    Object.assign(this, platform);
    this.appRoute = appRoute;
    Object.defineProperty(this, 'request', HandlerContext.#request);
    Object.defineProperty(this, 'responseHeaders', HandlerContext.#responseHeaders);
    // The methods of a platform's class.
    const inherited: unknown = Object.getPrototypeOf(platform);
    if (inherited !== Object.prototype) Object.setPrototypeOf(this, inherited as object);
  }
}
