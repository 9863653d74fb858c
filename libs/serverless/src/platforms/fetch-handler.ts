import type { ContractRouter } from '@tenon/core';
import { FetchSource } from '../app/request-source';
import { cachedRoutes } from '../app/routes-cache';
import { createApp, ServerlessApp } from '../app/serverless-app';
import { createTsr, type Tsr } from '../tsr';
import type { RouterImplementationOrFluentRouter, ServerlessHandlerOptions } from '../types';

/** Helpers that type handlers. `platformContext<P>()` gives the same for a platform context `P`. */
export const tsr: Tsr<{}> & { platformContext: <TPlatform>() => Tsr<TPlatform> } = {
  ...createTsr(),
  platformContext: createTsr,
};

/** The options of `createFetchHandler` and `fetchRequestHandler`. */
export type FetchHandlerOptions<TPlatform = {}, TExtension = {}> = ServerlessHandlerOptions<
  TPlatform,
  TExtension
>;

/** A function from a Fetch request to its response, for any runtime that speaks the Fetch API. */
export function createFetchHandler<T extends ContractRouter, TExtension = {}, TPlatform = {}>(
  contract: T,
  router: RouterImplementationOrFluentRouter<T, TPlatform, TExtension>,
  options: FetchHandlerOptions<TPlatform, TExtension> = {},
): (request: Request, platformContext?: TPlatform) => Promise<Response> {
  const app = createApp(contract, router, options);
  return (request, platformContext) =>
    app.handle(new FetchSource(request, request), platformContext as object | undefined);
}

/** Answers one Fetch request. The contract's routes are compiled on the first call only. */
export function fetchRequestHandler<T extends ContractRouter, TExtension = {}, TPlatform = {}>({
  contract,
  router,
  options = {},
  request,
  platformContext,
}: {
  contract: T;
  router: RouterImplementationOrFluentRouter<T, TPlatform, TExtension>;
  options?: FetchHandlerOptions<TPlatform, TExtension>;
  request: Request;
  platformContext?: TPlatform;
}): Promise<Response> {
  const app = new ServerlessApp(cachedRoutes(contract, router, options), router, options);
  return app.handle(new FetchSource(request, request), platformContext as object | undefined);
}
