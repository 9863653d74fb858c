import type { IncomingMessage, RequestListener, ServerResponse } from 'node:http';
import {
  compileCors,
  describeResponse,
  listRoutes,
  pathOf,
  preflightMethod,
  type AppRoute,
  type ContractRouter,
} from '@tenon/core';
import { createNodeHandler, setHeaders } from '@tenon/node';
import { RouteTree } from '@tenon/server';
import { MockError, mockRouter, REFUSAL_HEADER, type MockOptions } from '@tenon/testing';
import { messageOf } from '@tenon/toolkit';
import { docsPages } from './docs-pages';

export interface MockAppOptions extends MockOptions<ContractRouter> {
  title: string;
  jsonQuery: boolean;
  onError(message: string): void;
}

/** One version of a contract, ready to serve. */
export interface MockApp {
  listener: RequestListener;
  routeCount: number;
  docsPath: string;
}

const declaredHeaders = ({ responses }: AppRoute): string[] =>
  Object.values(responses).flatMap((one) => Object.keys(describeResponse(one).headers ?? {}));

function send(res: ServerResponse, status: number, contentType: string, body: string): void {
  res.statusCode = status;
  res.setHeader('content-type', contentType).end(body);
}

/** The mock router behind CORS, with the docs beside it. */
export function createMockApp(contract: ContractRouter, options: MockAppOptions): MockApp {
  const { title, jsonQuery, onError } = options;
  const routes = listRoutes(contract);

  /** Unlike a real server's, these errors are for the developer who is calling. */
  function fail(error: unknown, _req: IncomingMessage, res: ServerResponse): void {
    const message = messageOf(error);
    onError(message);
    if (res.headersSent) return;
    const status = error instanceof MockError ? 501 : 500;
    send(res, status, 'application/json', JSON.stringify({ message }));
  }

  const serve = createNodeHandler(contract, mockRouter(contract, options) as never, {
    jsonQuery,
    onError: fail,
  });
  const tree = new RouteTree<true>();
  for (const { route, keys } of routes) tree.add(route.method, route.path, true, keys.join('.'));
  const { pages, docsPath } = docsPages(
    contract,
    title,
    jsonQuery,
    (path) => !!tree.find('GET', path),
  );

  // With credentials, a browser does not read `*` as every header.
  const exposed = ['*', 'preference-applied', REFUSAL_HEADER];
  const cors = compileCors({
    origin: true,
    credentials: true,
    exposeHeaders: [
      ...new Set(exposed.concat(routes.flatMap(({ route }) => declaredHeaders(route)))),
    ],
  });

  const listener: RequestListener = (req, res) => {
    const request = { method: req.method!, headers: req.headers };
    try {
      setHeaders(res, cors(request));
      if (preflightMethod(request)) return void res.writeHead(204).end();
      const path = pathOf(req.url!).replace(/(?<=.)\/$/, '');
      const page = /^(GET|HEAD)$/.test(request.method) && pages.get(path);
      if (page) send(res, 200, page.contentType, page.render());
      else serve(req, res);
    } catch (error) {
      fail(error, req, res);
    }
  };
  return { listener, routeCount: routes.length, docsPath };
}
