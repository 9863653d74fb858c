import type { AbstractHttpAdapter } from '@nestjs/core';
import { isJsonType } from '@tenon/core';
import { nameRest } from '@tenon/express';
import { prepareErrorPage } from '@tenon/node';
import type { AnyHandler, EndpointBody } from 'tenon-rest/adapter';
import { requestOf, type NestExpressRequest, type NestRequest } from '../nest-request';
import { expressStack, wrapAdapter } from '../private-members';
import { RouteOrder } from './express-order';
import type { RouteMapping } from './nest-paths';

const isUnreadJson = ({ bodyState, req }: NestExpressRequest): boolean =>
  bodyState === 'unread' && isJsonType(req.headers['content-type']);

/** Nest's parser passes over `+json`, and a guard on the body must not be passed by naming JSON so. */
async function decodeForGuards(body: EndpointBody, request: NestExpressRequest): Promise<void> {
  try {
    request.req.body = await body.read(request);
    request.isDecoded = true;
  } catch {
    // The pipeline meets the failure again, and answers it, unless a guard does first.
    prepareErrorPage(request.res);
  }
}

export function expressRoutes(adapter: AbstractHttpAdapter): (mapping: RouteMapping) => void {
  const order = new RouteOrder();
  let hasParsers = false;
  wrapAdapter(adapter, 'registerParserMiddleware', (addParsers) => (...args) => {
    hasParsers = true;
    return addParsers(...args);
  });

  return (mapping) => {
    const { fullPath, endpoint, handler, register } = mapping;
    const { route, body } = endpoint;
    const matched: AnyHandler = (req, res, next) => {
      const request = requestOf(res) as NestExpressRequest & NestRequest;
      request.endpoint = endpoint;
      if (route.path.endsWith('*')) nameRest(request.params);
      if (!hasParsers || !body.hasSchema || !isUnreadJson(request)) return handler(req, res, next);
      return decodeForGuards(body, request).then(() => handler(req, res, next));
    };
    register(fullPath, Object.defineProperty(matched, 'name', { value: handler.name }));
    order.placeLast(expressStack(adapter.getInstance()), mapping);
  };
}
