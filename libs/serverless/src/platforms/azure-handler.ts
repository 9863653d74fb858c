import * as azure from '@azure/functions';
import type {
  HttpRequest,
  HttpResponse,
  HttpResponseInit,
  InvocationContext,
} from '@azure/functions';
import type { ContractRouter } from '@tenon/core';
import type { FetchLike } from 'tenon-rest/adapter';
import type { RouterImplementationOrFluentRouter } from '../compat/builder/router-builder';
import { createApp } from '../compat/serverless-app';
import { rawBodyOf } from '../compat/response';
import { createTsr, type Tsr } from '../compat/tsr';
import type { RouterWithoutStreams, ServerlessHandlerOptions } from '../compat/types';
import { toRecord } from '../host/headers';
import { toAzureCookie } from './azure-cookies';

/** What handlers and middleware get from Azure Functions. */
export interface AzureFunctionPlatformArgs {
  rawHttpRequest: HttpRequest;
  azureContext: InvocationContext;
}

/** Helpers that type handlers for Azure Functions. */
export const tsr: Tsr<AzureFunctionPlatformArgs> = /* @__PURE__ */ createTsr();

/** The options of `createAzureFunctionHandler`. */
export interface AzureFunctionHandlerOptions<TExtension = {}> extends ServerlessHandlerOptions<
  AzureFunctionPlatformArgs,
  TExtension
> {
  /** Set it if the application has called `app.setup({ enableHttpStream: true })`. */
  enableHttpStream?: boolean;
}

function toHttpResponse(response: Response): HttpResponse {
  const headers = toRecord(response.headers);
  // Azure keeps one value for each header. A single cookie goes as one, exactly as it was written.
  const cookies = response.headers.getSetCookie();
  if (cookies.length > 1) delete headers['set-cookie'];
  // Node cannot find this name in Azure's CommonJS bundle, and offers it only on the default export.
  const AzureResponse =
    azure.HttpResponse ?? (azure as { default?: typeof azure }).default!.HttpResponse;
  return new AzureResponse({
    status: response.status,
    headers,
    cookies: cookies.length > 1 ? cookies.map(toAzureCookie) : undefined,
    body: rawBodyOf(response) as HttpResponseInit['body'],
  });
}

/** A handler for an HTTP trigger of Azure Functions, in version 4 of the programming model. */
export function createAzureFunctionHandler<T extends ContractRouter, TExtension = {}>(
  contract: T,
  router:
    | RouterImplementationOrFluentRouter<T, AzureFunctionPlatformArgs, TExtension>
    | RouterWithoutStreams<T, AzureFunctionPlatformArgs, TExtension>,
  options: AzureFunctionHandlerOptions<TExtension> = {},
): (httpRequest: HttpRequest, context: InvocationContext) => Promise<HttpResponse> {
  const cannotStream = options.enableHttpStream
    ? undefined
    : 'Azure Functions without enableHttpStream';
  const app = createApp(contract, router, options, cannotStream);
  return async (rawHttpRequest, azureContext) => {
    const platform = { rawHttpRequest, azureContext };
    return toHttpResponse(await app.handle({ request: rawHttpRequest as FetchLike, platform }));
  };
}
