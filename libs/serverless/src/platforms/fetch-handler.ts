import { mustBeGiven, type ContractRouter } from '@tenon/core';
import type { MaybePromise } from '@tenon/schema';
import { treeOf } from '../compat/builder/draft';
import type { RouterImplementationOrFluentRouter } from '../compat/builder/router-builder';
import { createApp, ServerlessApp, serverlessHost } from '../compat/serverless-app';
import type { ServerlessRequest } from '../compat/serverless-request';
import { createTsr, type Tsr } from '../compat/tsr';
import type { ServerlessHandlerOptions } from '../compat/types';
import { DispatcherCache } from '../host/dispatcher-cache';

/** Helpers that type handlers. `platformContext<P>()` gives the same for a platform context `P`. */
export const tsr: Tsr<{}> & { platformContext: <TPlatform>() => Tsr<TPlatform> } = {
  ...createTsr(),
  platformContext: createTsr,
};

/** The options of `createFetchHandler` and `fetchRequestHandler`. */
export interface FetchHandlerOptions<
  TPlatform = {},
  TExtension = {},
> extends ServerlessHandlerOptions<TPlatform, TExtension> {
  /**
   * Answers each request that is for no route, in place of the 404 or 405. It gets the request unread,
   * and no other option applies to it or to its response.
   */
  fallback?: (request: Request, platformContext: TPlatform) => MaybePromise<Response>;
}

function serve<TPlatform>(
  app: ServerlessApp,
  { fallback }: Pick<FetchHandlerOptions<TPlatform>, 'fallback'>,
  request: Request,
  platform: TPlatform | undefined,
): Promise<Response> {
  if (fallback && !app.serves(request)) return (async () => fallback(request, platform!))();
  return app.handle({ request, original: request, platform: platform as object | undefined });
}

/** A function from a Fetch request to its response, for any runtime that speaks the Fetch API. */
export function createFetchHandler<T extends ContractRouter, TExtension = {}, TPlatform = {}>(
  contract: T,
  router: RouterImplementationOrFluentRouter<T, TPlatform, TExtension>,
  options: FetchHandlerOptions<TPlatform, TExtension> = {},
): (request: Request, platformContext?: TPlatform) => Promise<Response> {
  const app = createApp(contract, router, options);
  return (request, platformContext) => serve(app, options, request, platformContext);
}

const caches = new WeakMap<ContractRouter, DispatcherCache<ServerlessRequest>>();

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
  mustBeGiven('contract', contract);
  if (!caches.has(contract)) caches.set(contract, new DispatcherCache(contract, serverlessHost));
  const dispatcher = caches.get(contract)!.get(treeOf(router), options);
  return serve(new ServerlessApp(dispatcher, router, options), options, request, platformContext);
}
