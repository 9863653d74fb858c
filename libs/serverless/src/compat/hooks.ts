import { routeLabel } from '@tenon/core';
import type { Endpoint } from 'tenon-rest/adapter';
import { copyResponse, type TsRestResponse } from './response';
import type { ServerlessRequest } from './serverless-request';
import type { RequestMiddleware, ResponseHandler } from './types';

/** What runs around handlers, whatever their platform. */
export interface Hooks {
  middleware: RequestMiddleware<object>[];
  responseHandlers: ResponseHandler<object>[];
}

const NO_HOOKS: Hooks = { middleware: [], responseHandlers: [] };

/** The hooks beside a route's handler. */
export function hooksOf({ entry, route }: Endpoint<ServerlessRequest>): Hooks {
  if (!entry) return NO_HOOKS;
  const middleware = entry.middleware ?? [];
  if (Array.isArray(middleware) && middleware.every((step) => typeof step === 'function'))
    return { middleware, responseHandlers: entry.responseHandlers ?? [] } as Hooks;
  throw new TypeError(`The middleware of ${routeLabel(route)} must be a list of functions`);
}

/** The response that users' code has returned, if any. It is known by its members, as realms differ. */
export function returnedResponse(result: unknown, source: string): Response | undefined {
  if (result == null) return undefined;
  const { status, headers } = result as Partial<Response>;
  if (typeof status === 'number' && typeof headers?.get === 'function') return result as Response;
  throw new TypeError(`${source} must return a Response or nothing, not this ${typeof result}`);
}

/** Runs middleware in order, until one answers. */
export async function runMiddleware(
  middleware: Hooks['middleware'],
  request: ServerlessRequest,
): Promise<Response | undefined> {
  await request.loadContent();
  for (const step of middleware) {
    const response = returnedResponse(await step(request.view, request.platform), 'Middleware');
    if (response) return response;
  }
  request.adoptChanges();
  return undefined;
}

export async function runResponseHandlers(
  handlers: Hooks['responseHandlers'],
  first: TsRestResponse,
  request: ServerlessRequest,
): Promise<TsRestResponse> {
  let response = first;
  for (const handler of handlers) {
    const result = await handler(response, request.view, request.platform);
    const returned = returnedResponse(result, 'A response handler');
    if (returned && returned !== response) response = copyResponse(returned);
  }
  return response;
}
