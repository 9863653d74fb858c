import { essenceOf, searchOf, type ContractRouter } from '@tenon/core';
import type { MaybePromise } from '@tenon/schema';
import type { NextRequest, NextResponse } from 'next/server';
import { isContent } from '../app/body-rules';
import { FetchSource } from '../app/request-source';
import { createApp, type ServerlessApp } from '../app/serverless-app';
import { copyResponse } from '../app/to-response';
import { isSameValue, parseFlatQuery, withListCommas, withoutKey } from '../flat-query';
import { createTsr, type Tsr } from '../tsr';
import type {
  PartialRouter,
  RouterImplementationOrFluentRouter,
  ServerlessHandlerOptions,
} from '../types';

/** The name of the Pages Router's catch-all file, under which Next puts the path into the query. */
export const CATCH_ALL = 'ts-rest';

/** What handlers and middleware get from Next. */
export interface NextPlatformArgs {
  nextRequest: NextRequest;
}

/** Helpers that type handlers for `createNextHandler`. */
export const tsr: Tsr<NextPlatformArgs> = /* @__PURE__ */ createTsr();

/** The options of `createNextHandler`. */
export interface NextHandlerOptions<TExtension = {}> extends ServerlessHandlerOptions<
  NextPlatformArgs,
  TExtension
> {
  handlerType: 'app-router' | 'pages-router-edge';
}

class NextSource extends FetchSource<NextRequest> {
  get search(): string {
    return withListCommas(searchOf(this.url));
  }

  /** Handlers read forms and bytes from `nextRequest` too, so Tenon reads those from a clone. */
  override openBody(isWhole: boolean): ReadableStream<Uint8Array> {
    const { request } = this;
    const staysReadable =
      isWhole && !request.bodyUsed && !isContent(essenceOf(request.headers.get('content-type')));
    return (staysReadable ? request.clone() : request).body!;
  }
}

type FileParams = Record<string, string | string[] | undefined>;

/** The second argument of a route handler. Since Next 15, `params` is a promise. */
interface RouteContext {
  params?: MaybePromise<FileParams | undefined>;
}

function withoutKeys(url: string, keys: string[]): string {
  const rest = keys.reduce(withoutKey, searchOf(url));
  return url.split('?', 1)[0] + (rest && `?${rest}`);
}

/** On the edge runtime, Next adds the parameters of the file's name to the query. */
function withoutFileParams(url: string, params: FileParams = {}): string {
  const query = parseFlatQuery(searchOf(url));
  const added = Object.keys(params).filter(
    (key) => key in query && isSameValue([query[key]].flat(), [params[key]].flat()),
  );
  return added.length ? withoutKeys(url, added) : url;
}

async function serveAppRouter(
  app: ServerlessApp,
  nextRequest: NextRequest,
  context?: RouteContext,
): Promise<Response> {
  let { url } = nextRequest;
  if ('EdgeRuntime' in globalThis) url = withoutFileParams(url, await context?.params);
  return app.handle(new NextSource(nextRequest, undefined, url), { nextRequest });
}

async function servePagesEdge(app: ServerlessApp, nextRequest: NextRequest): Promise<Response> {
  if (!(CATCH_ALL in parseFlatQuery(searchOf(nextRequest.url)))) {
    throw new Error(`Please make sure your catch-all route file is named [...${CATCH_ALL}]`);
  }
  const url = withoutKeys(nextRequest.url, [CATCH_ALL]);
  const response = await app.handle(new NextSource(nextRequest, undefined, url), { nextRequest });
  const location = response.headers.get('location');
  if (location === null || /^[a-z][\w+.-]*:/i.test(location)) return response;
  // Here Next fails on a relative `Location`.
  const redirect = copyResponse(response);
  redirect.headers.set('location', new URL(location, url).href);
  return redirect;
}

/**
 * A route handler for the App Router, or for the Pages Router on the edge runtime. The router may
 * implement only part of the contract, as each route file serves its own paths.
 */
export function createNextHandler<T extends ContractRouter, TExtension = {}>(
  contract: T,
  router:
    | RouterImplementationOrFluentRouter<T, NextPlatformArgs, TExtension>
    | PartialRouter<T, NextPlatformArgs, TExtension>,
  options: NextHandlerOptions<TExtension>,
): (nextRequest: NextRequest) => Promise<NextResponse> {
  const app = createApp(contract, router, options);
  const serve = options.handlerType === 'pages-router-edge' ? servePagesEdge : serveAppRouter;
  // `context` stays out of the public type: each version of Next checks it against another.
  return (nextRequest, context?: RouteContext) =>
    serve(app, nextRequest, context) as Promise<NextResponse>;
}
