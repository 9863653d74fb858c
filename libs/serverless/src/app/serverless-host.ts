import { describedFailureBody, type AppRoute } from '@tenon/core';
import type { Host } from '@tenon/server';
import { RequestValidationError } from '../errors';
import { isContent } from './body-rules';
import { lazyMember } from './lazy-member';
import type { ServerlessRequest } from './serverless-request';

/**
 * A handler's second argument. Its members are its own, so they survive a spread, yet are made on use.
 * Getters in an object literal would be made anew for each request, and keep it alive for longer.
 */
class HandlerContext {
  declare readonly request: unknown;
  declare readonly responseHeaders: Headers;
  readonly #source: ServerlessRequest;

  static readonly #request = lazyMember((context: HandlerContext) => context.#source.view);
  static readonly #responseHeaders = lazyMember(
    (context: HandlerContext) => (context.#source.responseHeaders ??= new Headers()),
  );

  constructor(
    source: ServerlessRequest,
    readonly appRoute: AppRoute,
  ) {
    this.#source = source;
    Object.defineProperty(this, 'request', HandlerContext.#request);
    Object.defineProperty(this, 'responseHeaders', HandlerContext.#responseHeaders);
  }
}

function contextFor(request: ServerlessRequest, appRoute: AppRoute): object {
  const context = new HandlerContext(request, appRoute);
  if (!request.hasPlatform) return context;
  const { platform } = request;
  const { appRoute: _a, request: _b, responseHeaders: _c, ...members } = platform as typeof context;
  return Object.setPrototypeOf(Object.assign(context, members), Object.getPrototypeOf(platform));
}

/** `cannotStream` names a platform that sends each reply whole. */
export const serverlessHost = (cannotStream?: string): Host<ServerlessRequest> => ({
  call(handler, input, request, route) {
    const { portable } = request.route!.implementation;
    return portable ? handler(input) : handler(input, contextFor(request, route));
  },
  invalid: ({ pathParams, headers, query, body }, wire) => ({
    error: new RequestValidationError(pathParams, headers, query, body),
    body: describedFailureBody(wire),
  }),
  readsUntypedBody: isContent,
  cannotStream,
  report: (error, request) => void (request.reported = error),
});
