import type { ContractRouter, HttpKeys, RouteLike, ServerReplies } from '@tenon/core';
import type { MaybePromise } from '@tenon/schema';
import type { HandlerArgs } from '@tenon/server';
import {
  createApp,
  isAnswer,
  type Handler,
  type HandlerEntry,
  type ServerlessHandlerOptions,
  type Invocation,
  type ServerlessApp,
} from '@tenon/serverless';

type TestHandler<TRoute extends RouteLike> = (
  args: HandlerArgs<TRoute>,
  extras: Parameters<Handler<TRoute, {}, {}>>[1],
) => MaybePromise<ServerReplies<TRoute>>;

/** Handlers for all or part of a contract: plain ones, or those of `implement` or `mockRouter`. */
export type TestRouter<T> = {
  [K in HttpKeys<T>]?: T[K] extends RouteLike
    ? TestHandler<T[K]> | HandlerEntry<T[K], {}, {}>
    : TestRouter<T[K]>;
};

function rethrowFaults(error: unknown): void {
  if (!isAnswer(error)) throw error;
}

/** The fetch handler, except that it rejects with a handler's exception in place of hiding it in a 500. */
export const createTestApp = (
  contract: ContractRouter,
  router: unknown,
  options: ServerlessHandlerOptions,
): ServerlessApp =>
  createApp(contract, router, { ...options, errorHandler: options.errorHandler ?? rethrowFaults });

/** A request as if from the same machine, so that middleware which needs an address has one. */
export async function localInvocation(
  request: Request,
  headers: Iterable<[string, string]> = request.headers,
): Promise<Invocation> {
  const { method, url, signal } = request;
  // Not every browser has `Request.body`.
  const whole = request.body === undefined ? await request.blob() : undefined;
  const body = whole?.size ? whole.stream() : (request.body ?? null);
  return { request: { method, url, headers, signal, body }, original: request, ip: '127.0.0.1' };
}
