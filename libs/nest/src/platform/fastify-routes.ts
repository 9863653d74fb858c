import type { AbstractHttpAdapter } from '@nestjs/core';
import { addFastifyRoute, addStockParsers } from '@tenon/fastify';
import type { FastifyInstance } from 'fastify';
import type { AnyHandler } from 'tenon-rest/adapter';
import { requestOf } from '../nest-request';
import { wrapAdapter } from '../private-members';
import { restoreUrl, showMiddlewareDeclaredUrls } from './fastify-middleware';
import type { RouteMapping } from './nest-paths';

export function fastifyRoutes(adapter: AbstractHttpAdapter): (mapping: RouteMapping) => void {
  const app = adapter.getInstance<FastifyInstance>();
  const ownRoutes = showMiddlewareDeclaredUrls(app);
  let keepsRawBody = false;
  // Nest's own parsers, unlike those that the application has added, give way to the wire rules.
  wrapAdapter(adapter, 'registerParserMiddleware', (addParsers) => (...args) => {
    addStockParsers(app, () => addParsers(...args));
    keepsRawBody = !!args[1];
  });

  return ({ isFirst, prefix, endpoint, handler, register }) => {
    // The first path brings the others with it.
    if (!isFirst) return;
    const { route, body } = endpoint;
    const matched: AnyHandler = (req, res) => {
      requestOf(res).endpoint = endpoint;
      restoreUrl(req.raw);
      return handler(req, res);
    };
    // The adapter reads the version and the route's settings from the handler.
    Object.setPrototypeOf(matched, handler);
    const path = route.path.replace(/^\/?/, '/');
    ownRoutes.add(`${route.method} ${prefix}${path}`);
    if (route.method === 'GET' && !app.hasRoute({ method: 'HEAD', url: prefix + path }))
      ownRoutes.add(`HEAD ${prefix}${path}`);
    const prefersFramework = route.errors !== 'problem';
    const rules = { body, prefersFramework, isWatched: true, keepsRawBody };
    addFastifyRoute(app, path, rules, () => register(prefix + path, matched));
  };
}
