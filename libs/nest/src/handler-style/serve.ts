import { ResponseValidationError as RootResponseError, routeLabel } from '@tenon/core';
import { implementationOf, type AnyHandler, type EncodedReply } from '@tenon/server';
import type { Endpoint } from '../endpoint';
import { ResponseValidationError } from '../exceptions';
import { handOver } from '../hand-over';
import { platformOf, type NestResponse } from '../platform/platform';

function handlerIn(returned: unknown, { route, keys }: Endpoint): AnyHandler {
  let node = returned;
  for (const key of keys) node = (node as Record<string, unknown> | undefined)?.[key];
  if (typeof node === 'function') return node as AnyHandler;
  const expected = keys.length ? `a router with a function at "${keys.join('.')}"` : 'a function';
  throw new TypeError(`The controller method of ${routeLabel(route)} must return ${expected}`);
}

/** Runs the handler that a controller's method has returned, and gives the body for Nest to send. */
export function serve(endpoint: Endpoint, returned: unknown, res: NestResponse): Promise<unknown> {
  const platform = platformOf(res);
  const request = platform.requestOf(res);
  const implementation = implementationOf(handlerIn(returned, endpoint));
  // An interceptor may run the method again.
  request.hasReachedHandler = request.thrown = request.file = undefined;

  request.isPortable = implementation.portable;

  const finish = (reply: EncodedReply): unknown => handOver(reply, request, res);
  const fail = (error: unknown): never => {
    platform.prepareError(res, request.replyHeaders);
    throw error instanceof RootResponseError
      ? new ResponseValidationError(error.appRoute, error.cause)
      : error;
  };

  return endpoint.pipeline.run(request, implementation).then(finish, fail);
}
