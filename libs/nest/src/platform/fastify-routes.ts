import { FORM_TYPE } from '@tenon/core';
import { addFastifyRoute, fastifyInternal, type FastifyApp } from '@tenon/node';
import { BodyReader } from '@tenon/server';
import type { Adapter, AddRoute, PlatformHandler } from './adapter';
import { restoreUrl, showMiddlewareDeclaredUrls } from './fastify-middleware';
import { platformOf } from './platform';

export function fastifyRoutes(adapter: Adapter): AddRoute {
  const app = adapter.getInstance() as FastifyApp;
  const paths = showMiddlewareDeclaredUrls(app);
  const stockParsers = new Set<unknown>();
  let keepsRawBody = false;

  // Nest's own parsers, unlike those that the application has added, give way to the wire rules.
  const registerParsers = adapter.registerParserMiddleware.bind(adapter);
  adapter.registerParserMiddleware = (prefix, rawBody) => {
    const parsers = fastifyInternal(app, 'contentTypeParser');
    const unclaimed = ['application/json', FORM_TYPE].filter(
      (type) => !parsers.existingParser(type),
    );
    registerParsers(prefix, rawBody);
    for (const type of unclaimed.filter((type) => parsers.existingParser(type)))
      stockParsers.add(parsers.getParser(type));
    keepsRawBody = !!rawBody;
  };

  return ({ isFirst, prefix, endpoint: { route, options, pipeline }, handler, register }) => {
    // The first path brings the others with it.
    if (!isFirst) return;
    const rules = {
      reader: new BodyReader(route, options),
      prefersFramework: route.errors !== 'problem',
      isWatched: () => true,
      stockParsers,
      keepsRawBody,
    };
    const matched: PlatformHandler = (req, res) => {
      const request = platformOf(res).requestOf(res);
      request.pipeline = pipeline;
      restoreUrl(request.req);
      return handler(req, res);
    };
    // The adapter reads the version and the route's settings from the handler.
    Object.setPrototypeOf(matched, handler);
    const path = route.path.replace(/^\/?/, '/');
    paths.add(prefix + path);
    addFastifyRoute(app, path, rules, () => register(prefix + path, matched));
  };
}
