import type { AppRoute } from '@tenon/core';
import { describedFailureBody, type Host } from '@tenon/server';
import { RequestValidationError } from '../errors';
import { isContent } from './body-rules';
import type { ServerlessRequest } from './serverless-request';

/** A handler's second argument. Its members are its own, so they survive a spread, yet are made on use. */
function contextFor(request: ServerlessRequest, appRoute: AppRoute): object {
  const context = {
    appRoute,
    get request() {
      return request.view;
    },
    get responseHeaders() {
      return (request.responseHeaders ??= new Headers());
    },
  };
  if (!request.hasPlatform) return context;
  const { platform } = request;
  const { appRoute: _a, request: _b, responseHeaders: _c, ...members } = platform as typeof context;
  return Object.setPrototypeOf(Object.assign(context, members), Object.getPrototypeOf(platform));
}

/** `cannotStream` names a platform that sends each reply whole. */
export const serverlessHost = (cannotStream?: string): Host<ServerlessRequest> => ({
  call: (handler, input, request, route) =>
    request.route!.implementation.portable
      ? handler(input)
      : handler(input, contextFor(request, route)),
  invalid: ({ pathParams, headers, query, body }, wire) => ({
    error: new RequestValidationError(pathParams, headers, query, body),
    body: describedFailureBody(wire),
  }),
  readsUntypedBody: isContent,
  cannotStream,
  report: (error, request) => void (request.reported = error),
});
