import {
  firstFailureBody,
  isDeparture,
  type AppRoute,
  type ContractRouter,
  type RouteLike,
} from '@tenon/core';
import { prepareErrorPage } from '@tenon/node';
import type { NextApiRequest } from 'next';
import { createDispatcher, type EncodedReply, type Host } from 'tenon-rest/adapter';
import { catchAllAddress, fileAddress, type Address } from './address';
import { PagesRequest } from './pages-request';
import { RequestValidationError } from './request-validation-error';
import { sendThroughNext } from './send';
import type {
  ApiHandler,
  AppRouteImplementation,
  Handler,
  Handlers,
  NextRouterOptions,
  RouterImplementation,
  SingleHandler,
} from './types';

const host: Host<PagesRequest> = {
  call: (handler, input, { req, res }) => handler(Object.assign(input, { req, res })),
  invalid: ({ pathParams, headers, query, body }, wire) => ({
    error: new RequestValidationError(pathParams, headers, query, body),
    body: firstFailureBody(wire),
  }),
  readsUntypedBody: () => false,
};

function createHandler(
  contract: ContractRouter,
  router: unknown,
  options: NextRouterOptions,
  addressOf: (req: NextApiRequest) => Address,
): ApiHandler {
  const dispatcher = createDispatcher(contract, router, host, { ...options, basePath: undefined });

  /** As in ts-rest, an unknown path gets no body, unless the contract asks for problem documents. */
  function answerUnmatched(request: PagesRequest, path: string): EncodedReply {
    const reply = dispatcher.answerUnmatched(request, path);
    const isBare = reply.status === 404 && reply.headers['content-type'] === 'application/json';
    return isBare ? { status: 404, headers: {}, kind: 'empty' } : reply;
  }

  return async (req, res) => {
    const address = addressOf(req);
    const request = new PagesRequest(req, res, address);
    try {
      const { path } = address;
      const reply = (await dispatcher.dispatch(request, path)) ?? answerUnmatched(request, path);
      if (options.throwRequestValidation && reply.error instanceof RequestValidationError)
        throw reply.error;
      await sendThroughNext(res, reply);
    } catch (error) {
      if (isDeparture(error, request.signal)) return void res.end();
      // `res.json` names its type before it finds that a body cannot be serialised.
      if (!res.headersSent) res.removeHeader?.('content-type');
      prepareErrorPage(res, request.replyHeaders);
      if (!options.errorHandler) throw error;
      await options.errorHandler(error, req, res);
    }
  };
}

/** Types the handlers of a router, or the handler of a route, and returns them. */
export const createNextRoute = <T extends ContractRouter | AppRoute>(
  _contract: T,
  implementation: T extends RouteLike ? Handler<T> : Handlers<T>,
): T extends RouteLike ? AppRouteImplementation<T> : RouterImplementation<T> =>
  implementation as never;

/** The default export of `pages/api/[...ts-rest].ts`. Paths are relative to that file's folder. */
export const createNextRouter = <
  T extends ContractRouter,
  TRouter extends Handlers<T> = Handlers<T>,
>(
  contract: T,
  router: TRouter,
  options: NextRouterOptions = {},
): ApiHandler => createHandler(contract, router, options, catchAllAddress);

/** The default export of an API route that serves one route. Its path must include `/api`. */
export const createSingleRouteHandler = <T extends AppRoute>(
  route: T,
  handler: SingleHandler<T>,
  options: NextRouterOptions = {},
): ApiHandler => createHandler({ route }, { route: handler }, options, fileAddress);
