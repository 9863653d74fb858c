import { essenceOf, type ContractRouter } from '@tenon/core';
import { searchOf } from '@tenon/server';
import type { NextRequest, NextResponse } from 'next/server';
import { isContent } from '../app/body-rules';
import { FetchSource } from '../app/request-source';
import { createApp } from '../app/serverless-app';
import { withoutKey } from '../flat-query';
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
  /** Handlers read forms and bytes from `nextRequest` too, so Tenon reads those from a clone. */
  override openBody(isWhole: boolean): ReadableStream<Uint8Array> {
    const { request } = this;
    const staysReadable =
      isWhole && !request.bodyUsed && !isContent(essenceOf(request.headers.get('content-type')));
    return (staysReadable ? request.clone() : request).body!;
  }
}

function withoutCatchAll(url: string): string {
  const search = searchOf(url);
  const rest = withoutKey(search, CATCH_ALL);
  if (rest === search) {
    throw new Error(`Please make sure your catch-all route file is named [...${CATCH_ALL}]`);
  }
  return url.slice(0, -search.length - 1) + (rest && `?${rest}`);
}

/**
 * A route handler for the App Router, or for the Pages Router on the edge runtime. The router may
 * implement only part of the contract, as each route file serves its own paths.
 */
export function createNextHandler<T extends ContractRouter, TExtension>(
  contract: T,
  router:
    | RouterImplementationOrFluentRouter<T, NextPlatformArgs, TExtension>
    | PartialRouter<T, NextPlatformArgs, TExtension>,
  options: NextHandlerOptions<TExtension>,
): (nextRequest: NextRequest) => Promise<NextResponse> {
  const app = createApp(contract, router, options);
  return async (nextRequest) => {
    const given = nextRequest.url;
    const url = options.handlerType === 'pages-router-edge' ? withoutCatchAll(given) : given;
    const source = new NextSource(nextRequest, undefined, url);
    return app.handle(source, { nextRequest }) as Promise<NextResponse>;
  };
}
