import {
  initClient,
  readResponse,
  routeLabel,
  type ApiFetcher,
  type ContractRouter,
  type InitClientArgs,
  type InitClientReturn,
} from '@tenon/core';
import { unlessAborted } from '@tenon/fetchers';
import type { ServerlessHandlerOptions } from '@tenon/serverless';
import { createTestApp, localInvocation, type TestRouter } from './test-app';

const ORIGIN = 'http://localhost';

/** The client's options and the fetch handler's, in one. `jsonQuery` and `jsonForm` go to both. */
export interface TestClientOptions
  extends Partial<Omit<InitClientArgs, 'api'>>, ServerlessHandlerOptions {}

/**
 * A typed client that calls a router in this process, through the real codec and pipeline.
 * A call rejects with whatever its handler throws, unless an `errorHandler` is given.
 */
export function testClient<T extends ContractRouter, TOptions extends TestClientOptions = {}>(
  contract: T,
  router: TestRouter<T>,
  options?: TOptions & TestClientOptions,
): InitClientReturn<T, TOptions & { baseUrl: string }> {
  const given: TestClientOptions = options ?? {};
  const { baseUrl = given.basePath ?? '', basePath = new URL(baseUrl, ORIGIN).pathname } = given;
  const app = createTestApp(contract, router, { ...given, basePath });
  const served = new Set(app.dispatcher.endpoints.map(({ route }) => route));

  const api: ApiFetcher = async ({ route, path, method, headers, body, fetchOptions }) => {
    if (!served.has(route)) {
      throw new TypeError(`The router given to testClient has no handler for ${routeLabel(route)}`);
    }
    const request = new Request(new URL(path, ORIGIN), { ...fetchOptions, method, headers, body });
    request.signal.throwIfAborted();
    const call = async (): ReturnType<ApiFetcher> =>
      readResponse(route, await app.handle(await localInvocation(request)));
    // As with `fetch`, an abort ends the call even if the handler carries on.
    return unlessAborted(call(), request.signal);
  };
  return initClient(contract, { ...given, baseUrl, api }) as never;
}
