import { searchOf, type ContractRouter } from '@tenon/core';
import type { MaybePromise } from '@tenon/schema';
import {
  copyResponse,
  createApp,
  createTsr,
  isContent,
  isSameValue,
  parseFlatQuery,
  withListCommas,
  type FlatQuery,
  type Invocation,
  type PartialRouter,
  type RouterImplementationOrFluentRouter,
  type ServerlessHandlerOptions,
  type Tsr,
} from '@tenon/serverless';
import type { NextRequest, NextResponse } from 'next/server';
import { CATCH_ALL, withoutKey } from './address';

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
  /**
   * Answers each request that is for no route, in place of the 404 or 405. It gets the request unread,
   * and no other option applies to it or to its response.
   */
  fallback?: (request: NextRequest, platformContext: NextPlatformArgs) => MaybePromise<Response>;
}

/** The second argument of a route handler. Since Next 15, `params` is a promise. */
interface RouteContext {
  params?: MaybePromise<FlatQuery | undefined>;
}

/** `addedKeys` are those that Next has put into the query. */
function invocationOf(nextRequest: NextRequest, addedKeys: string[]): Invocation {
  const { method, url, headers } = nextRequest;
  const search = addedKeys.reduce(withoutKey, searchOf(url));
  const request = addedKeys.length
    ? {
        method,
        url: url.split('?', 1)[0] + (search && `?${search}`),
        headers,
        signal: nextRequest.signal,
        get body() {
          return nextRequest.body;
        },
      }
    : nextRequest;
  return {
    request,
    platform: { nextRequest },
    search: withListCommas(search),
    // Handlers read forms and bytes from `nextRequest` too.
    copyToRead: () =>
      nextRequest.bodyUsed || isContent(headers.get('content-type'))
        ? undefined
        : nextRequest.clone(),
  };
}

/** On the edge runtime, Next adds the parameters of the file's name to the query. */
function fileParamsIn({ url }: NextRequest, params: FlatQuery = {}): string[] {
  const query = parseFlatQuery(searchOf(url));
  return Object.keys(params).filter(
    (key) => key in query && isSameValue([query[key]].flat(), [params[key]].flat()),
  );
}

/** The Pages Router's edge runtime fails on a relative `Location`. */
function withAbsoluteLocation(response: Response, base: string): Response {
  const location = response.headers.get('location');
  if (location === null || /^[a-z][\w+.-]*:/i.test(location)) return response;
  const redirect = copyResponse(response);
  redirect.headers.set('location', new URL(location, base).href);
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
  const { handlerType, fallback } = options;

  async function serve(nextRequest: NextRequest, context?: RouteContext): Promise<Response> {
    if (fallback && !app.serves(nextRequest)) return fallback(nextRequest, { nextRequest });
    if (handlerType !== 'pages-router-edge') {
      const added =
        'EdgeRuntime' in globalThis ? fileParamsIn(nextRequest, await context?.params) : [];
      return app.handle(invocationOf(nextRequest, added));
    }
    if (!(CATCH_ALL in parseFlatQuery(searchOf(nextRequest.url)))) {
      throw new Error(`Please make sure your catch-all route file is named [...${CATCH_ALL}]`);
    }
    const invocation = invocationOf(nextRequest, [CATCH_ALL]);
    return withAbsoluteLocation(await app.handle(invocation), invocation.request.url);
  }
  // `context` stays out of the public type: each version of Next checks it against another.
  return serve as (nextRequest: NextRequest) => Promise<NextResponse>;
}
