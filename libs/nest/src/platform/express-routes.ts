import { essenceOf, isJsonType } from '@tenon/core';
import { prepareErrorPage } from '@tenon/node';
import { BodyReader } from '@tenon/server';
import type { Adapter, AddRoute, PlatformHandler } from './adapter';
import { RouteOrder } from './express-order';
import { platformOf, type NestExpressRequest, type NestRequest } from './platform';

interface ExpressApp {
  _router?: { stack: unknown[] };
  router: { stack: unknown[] };
}

/** Express 5 gives the rest of a path as a list of segments, and Express 4 under a number. */
function nameRest(params: Record<string, string | string[]>): void {
  const rest = params.rest ?? params[0] ?? '';
  delete params.rest;
  delete params[0];
  params['*'] = [rest].flat().join('/');
}

/** Nest's parser passes over `+json`, and a guard on the body must not be passed by naming JSON so. */
async function decodeForGuards(reader: BodyReader, request: NestExpressRequest): Promise<void> {
  try {
    request.req.body = await reader.read(request);
    request.isDecoded = true;
  } catch {
    // The pipeline meets the failure again, and answers it, unless a guard does first.
    prepareErrorPage(request.res);
  }
}

export function expressRoutes(adapter: Adapter): AddRoute {
  const order = new RouteOrder();
  let hasParsers = false;
  const registerParsers = adapter.registerParserMiddleware.bind(adapter);
  adapter.registerParserMiddleware = (...args) => {
    hasParsers = true;
    return registerParsers(...args);
  };

  return (mapping) => {
    const { endpoint, handler } = mapping;
    const reader = new BodyReader(endpoint.route, endpoint.options);
    const hasRest = endpoint.route.path.endsWith('*');
    const isPassedOver = (request: NestExpressRequest): boolean =>
      request.bodyState === 'unread' &&
      isJsonType(essenceOf(request.headers['content-type'] as string | undefined));

    const matched: PlatformHandler = (req, res, next) => {
      const request = platformOf(res).requestOf(res) as NestExpressRequest & NestRequest;
      request.pipeline = endpoint.pipeline;
      if (hasRest) nameRest(request.params);
      if (!hasParsers || !reader.hasSchema || !isPassedOver(request))
        return handler(req, res, next);
      return decodeForGuards(reader, request).then(() => handler(req, res, next));
    };
    mapping.register(
      mapping.fullPath,
      Object.defineProperty(matched, 'name', { value: handler.name }),
    );
    const app = adapter.getInstance() as ExpressApp;
    // Express 4 throws when `router` is read.
    const router = app._router ?? app.router;
    order.placeLast(router.stack, mapping);
  };
}
