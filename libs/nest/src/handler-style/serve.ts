import { ResponseValidationError as RootResponseError, routeLabel } from '@tenon/core';
import type { AnyHandler } from 'tenon-rest/adapter';
import type { CompiledMethod } from '../compiled-method';
import { ResponseValidationError } from '../exceptions';
import { handOver } from '../hand-over';
import { prepareError, requestOf, type NestResponse } from '../nest-request';

function handlerIn(returned: unknown, { endpoint, keys }: CompiledMethod): AnyHandler {
  let node = returned;
  for (const key of keys) node = (node as Record<string, unknown> | undefined)?.[key];
  if (typeof node === 'function') return node as AnyHandler;
  const expected = keys.length ? `a router with a function at "${keys.join('.')}"` : 'a function';
  throw new TypeError(
    `The controller method of ${routeLabel(endpoint.route)} must return ${expected}`,
  );
}

/** Runs the handler that a controller's method has returned, and gives the body for Nest to send. */
export function serve(
  method: CompiledMethod,
  returned: unknown,
  res: NestResponse,
): Promise<unknown> {
  const request = requestOf(res);
  const endpoint = method.endpoint.withHandler(handlerIn(returned, method));
  // An interceptor may run the method again.
  request.hasReachedHandler = request.thrown = request.file = undefined;
  request.isPortable = endpoint.isPortable;
  const fail = (error: unknown): never => {
    prepareError(request);
    throw error instanceof RootResponseError
      ? new ResponseValidationError(error.appRoute, error.cause)
      : error;
  };
  return endpoint.run(request).then((reply) => handOver(reply, request), fail);
}
