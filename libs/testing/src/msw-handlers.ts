import { listRoutes, type AppRoute, type ContractRouter } from '@tenon/core';
import { RouteTree } from '@tenon/server';
import type { ServerlessHandlerOptions } from '@tenon/serverless';
import { http, HttpResponse, type HttpHandler, type HttpResponseResolver } from 'msw';
import { createTestApp, localInvocation, type TestRouter } from './test-app';

/** The options of `mswHandlers`: where the API is, and those of the fetch handler. */
export interface MswOptions extends Omit<ServerlessHandlerOptions, 'basePath' | 'cors'> {
  /** As the client has it. A relative one is on the page's origin; `*` stands for any origin. */
  baseUrl?: string;
}

/** Where a base URL points. No `origin` means any. */
function locate(baseUrl: string): { origin?: string; basePath: string } {
  const page = (globalThis as { location?: { href: string } }).location?.href;
  const hasPage = page?.startsWith('http');
  const url = new URL(baseUrl.replace(/^\*/, '') || '/', hasPage ? page : 'http://localhost');
  const isAnywhere = baseUrl.startsWith('*') || !(hasPage || URL.canParse(baseUrl));
  return { origin: isAnywhere ? undefined : url.origin, basePath: url.pathname.replace(/\/$/, '') };
}

/** An MSW handler for each route that the router implements. Other requests go on to other handlers. */
export function mswHandlers<T extends ContractRouter>(
  contract: T,
  router: TestRouter<T>,
  { baseUrl = '', ...options }: MswOptions = {},
): HttpHandler[] {
  const { origin, basePath } = locate(baseUrl);
  const app = createTestApp(contract, router, { ...options, basePath });

  // The whole contract decides, so that `/posts/:id` leaves `/posts/latest` to whoever handles that.
  const tree = new RouteTree<AppRoute>();
  for (const { route, keys } of listRoutes(contract)) {
    tree.add(route.method, basePath + route.path, route, keys.join('.'));
  }
  const routeOf = (request: Request): AppRoute | undefined => {
    const url = new URL(request.url);
    return origin && url.origin !== origin
      ? undefined
      : tree.find(request.method, url.pathname)?.value;
  };

  const resolver: HttpResponseResolver = async ({ request, cookies }) => {
    const sent = new Map(request.headers);
    // A browser keeps the header from scripts, and MSW finds the cookies elsewhere.
    const pairs = Object.entries(cookies).map(
      ([key, text]) => `${key}=${encodeURIComponent(text)}`,
    );
    if (pairs.length && !sent.has('cookie')) sent.set('cookie', pairs.join('; '));
    const { body, status, headers } = await app.handle(await localInvocation(request, sent));
    return new HttpResponse(body, { status, headers });
  };

  return app.dispatcher.endpoints.map(({ route }) => {
    const handler = http.all(/^/, resolver);
    handler.info.header = `${route.method} ${origin ?? ''}${basePath}${route.path}`;
    // MSW's paths have another grammar, and it takes a function for one only from 2.11 on.
    return Object.assign(handler, {
      predicate: ({ request }: { request: Request }) => routeOf(request) === route,
    });
  });
}
