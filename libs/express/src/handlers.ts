import { toWireFailures, TsRestResponseError } from '@tenon/core';
import { prepareErrorPage } from '@tenon/node';
import { andThen, type MaybePromise } from '@tenon/schema';
import type { ErrorRequestHandler, NextFunction, Request, RequestHandler, Response } from 'express';
import type { Dispatcher, EncodedReply, Endpoint } from 'tenon-rest/adapter';
import type { ServerOptions } from 'tenon-rest/server';
import { sendThroughExpress } from './express-bridge';
import { failureBody, RouteRequest } from './express-host';
import type { RouterFacts } from './express-router';
import { guarded } from './guarded';
import { RequestValidationError } from './request-validation-error';

export interface HandlerOptions extends ServerOptions {
  requestValidationErrorHandler?: string | ErrorRequestHandler;
}

type Answer = (request: RouteRequest) => MaybePromise<EncodedReply>;

/** The Express handlers of one contract. Each has a name, which tracers show. */
export class Handlers {
  constructor(
    private readonly dispatcher: Dispatcher<RouteRequest>,
    private readonly router: RouterFacts,
    private readonly options: HandlerOptions,
  ) {}

  route(endpoint: Endpoint<RouteRequest>): RequestHandler {
    const run: Answer = (request) => endpoint.run(request);
    const tenon: RequestHandler = (req, res, next) => this.#answer(run, req, res, next);
    return tenon;
  }

  /** Not a route, so that Express still lists a path's methods for any other OPTIONS request. */
  preflights(): RequestHandler {
    const tenonPreflights: RequestHandler = (req, res, next) => {
      if (req.method !== 'OPTIONS' || !this.dispatcher.match(req, req.path)?.isPreflight)
        return next();
      this.#answer((request) => this.dispatcher.dispatch(request, req.path)!, req, res, next);
    };
    return tenonPreflights;
  }

  /** Answers the errors of Tenon's own that a route or Express middleware has passed on. */
  errors(): ErrorRequestHandler {
    const { requestValidationErrorHandler: handler, limits } = this.options;
    const tenonErrors: ErrorRequestHandler = (error, req, res, next) => {
      if (res.headersSent) return next(error);
      if (error instanceof RequestValidationError) {
        if (typeof handler === 'function')
          return guarded(() => handler(error, req, res, next), next);
        return void res
          .status(400)
          .json(failureBody(handler, toWireFailures(error, limits?.issues)));
      }
      const own = error instanceof URIError ? this.#brokenEscapeIn(req) : undefined;
      if (!own && !(error instanceof TsRestResponseError)) return next(error);
      const answer: Answer = (request) =>
        this.dispatcher.answerError(own ?? error, request, req.path);
      this.#answer(answer, req, res, next);
    };
    return tenonErrors;
  }

  /** Express fails to decode a parameter before it runs the route, whose errors may have their own form. */
  #brokenEscapeIn(req: Request): unknown {
    try {
      this.dispatcher.match(req, req.path)?.params();
      return undefined;
    } catch (refusal) {
      return refusal;
    }
  }

  #answer(answer: Answer, req: Request, res: Response, next: NextFunction): void {
    const params = { ...this.router.mountParamsOf(req), ...req.params };
    const request = new RouteRequest(req, res, params as Record<string, string>);
    const send = (reply: EncodedReply): MaybePromise<void> => {
      const isUsersToAnswer =
        reply.error instanceof RequestValidationError &&
        typeof this.options.requestValidationErrorHandler === 'function';
      if (isUsersToAnswer) throw reply.error;
      return sendThroughExpress(res, reply);
    };
    guarded(
      () => andThen(answer(request), send),
      (error: unknown) => {
        prepareErrorPage(res, request.replyHeaders);
        // The words with which middleware skips ahead would not count as an error.
        next(
          error === 'route' || error === 'router' ? new Error(`A handler threw ${error}`) : error,
        );
      },
    );
  }
}
