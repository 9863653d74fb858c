import { routeLabel, TsRestResponseError, type AppRoute, type ContractRouter } from '@tenon/core';
import { andThen, type MaybePromise } from '@tenon/schema';
import {
  keepInDictionaryMode,
  prepareErrorPage,
  sendThroughExpress,
  setHeaders,
} from '@tenon/node';
import {
  decodeParams,
  encodeThrown,
  lastingHeaders,
  resolveLimits,
  RouteTable,
  toWireFailures,
  type EncodedReply,
  type Endpoint,
  type TreeMatch,
} from '@tenon/server';
import type {
  ErrorRequestHandler,
  IRouter,
  NextFunction,
  Request,
  RequestHandler,
  Response,
} from 'express';
import { checkInvalidMode, expressHost, failureBody, RouteRequest } from './express-host';
import {
  listMethods,
  paramLayers,
  routerOf,
  watchMountParams,
  type RouterInternals,
} from './express-router';
import { guarded, runStack, type Layer } from './middleware-stack';
import { RequestValidationError } from './request-validation-error';
import type { TsRestExpressOptions } from './types';

export type Options = Omit<
  TsRestExpressOptions<ContractRouter>,
  'globalMiddleware' | 'requestValidationErrorHandler'
> & {
  globalMiddleware?: Layer[];
  requestValidationErrorHandler?: string | ErrorRequestHandler;
};

type Answer = (request: RouteRequest) => MaybePromise<EncodedReply>;

/** An endpoint as Express middleware expects to find it. */
interface ExpressRoute {
  /** What `req.route` is set to. */
  info: { path: string; methods: Record<string, boolean>; stack: never[] };
  layers: Layer[];
}

/** One call of `createExpressEndpoints`. */
export class Registration {
  readonly table: RouteTable<RouteRequest>;
  readonly #routes = new Map<Endpoint<RouteRequest>, ExpressRoute>();
  readonly #expressRouter: RouterInternals;
  readonly #mountParamsOf: (req: Request) => object | undefined;
  #isListed = false;

  constructor(
    contract: ContractRouter,
    router: unknown,
    private readonly app: IRouter,
    private readonly options: Options,
  ) {
    this.#expressRouter = routerOf(app);
    keepInDictionaryMode(this.#expressRouter);
    this.#mountParamsOf = watchMountParams(this.#expressRouter);
    checkInvalidMode(options.requestValidationErrorHandler);
    const host = expressHost(options.requestValidationErrorHandler);
    this.table = new RouteTable(contract, router, host, {
      ...options,
      ignoreCase: !this.#expressRouter.caseSensitive,
    });
    for (const endpoint of this.table.endpoints)
      this.#routes.set(endpoint, this.#toExpressRoute(endpoint));
  }

  dispatch(req: Request, res: Response, next: NextFunction): void {
    // Express's own reading of the URL, so that no request gets past a guard mounted on a path.
    const { path } = req;
    const preflight = this.table.findPreflight(req, path);
    const match = preflight ?? this.table.find(req.method, path);
    if (!match) {
      if (req.method === 'OPTIONS' && !this.#isListed && this.table.allowedMethods(path).length) {
        listMethods(this.app, this.table);
        this.#isListed = true;
      }
      return next();
    }

    const { pipeline, implementation } = match.value;
    try {
      this.#enter(match, req);
    } catch (refusal) {
      return this.#answer((request) => pipeline.answerError(refusal, request), req, res, next);
    }
    if (preflight)
      return this.#answer((request) => pipeline.preflight(request, implementation), req, res, next);
    const { layers } = this.#routes.get(match.value)!;
    const loaders = paramLayers(this.#expressRouter, match.names);
    runStack(loaders.length ? [...loaders, ...layers] : layers, req, res, next);
  }

  /** Answers the errors of Tenon's own that Express middleware has thrown or passed on. */
  answerError(error: unknown, req: Request, res: Response, next: NextFunction): void {
    if (res.headersSent) return next(error);
    if (error instanceof RequestValidationError) {
      const { requestValidationErrorHandler: handler, limits } = this.options;
      if (typeof handler === 'function') return guarded(() => handler(error, req, res, next), next);
      return void res
        .status(400)
        .json(failureBody(handler, toWireFailures(error, resolveLimits(limits).issues)));
    }
    if (!(error instanceof TsRestResponseError)) return next(error);
    const pipeline = this.table.find(req.method, req.path)?.value.pipeline;
    this.#answer(
      (request) =>
        pipeline?.answerError(error, request) ?? encodeThrown(error, req.method, req.path),
      req,
      res,
      next,
    );
  }

  #toExpressRoute({
    route,
    entry,
    pipeline,
    implementation,
  }: Endpoint<RouteRequest>): ExpressRoute {
    const run: Answer = (request) => pipeline.run(request, implementation);
    const serve: RequestHandler = (req, res, next) => this.#answer(run, req, res, next);
    const layers = [this.options.globalMiddleware ?? [], entry?.middleware ?? [], serve].flat(
      Infinity,
    ) as Layer[];
    if (layers.some((layer) => typeof layer !== 'function')) {
      throw new TypeError(`The middleware of ${routeLabel(route)} must be functions`);
    }
    return {
      info: { path: route.path, methods: { [route.method.toLowerCase()]: true }, stack: [] },
      layers,
    };
  }

  #enter(match: TreeMatch<Endpoint<RouteRequest>>, req: Request): void {
    // On a router with `mergeParams`, Express has put the mount path's parameters here.
    req.params = Object.assign({}, req.params, decodeParams(match));
    // Where Express 4 puts the rest of a path.
    if ('*' in req.params) Object.defineProperty(req.params, 0, { value: req.params['*'] });
    req.route = this.#routes.get(match.value)!.info;
    (req as Request & { tsRestRoute: AppRoute }).tsRestRoute = match.value.route;
  }

  #answer(answer: Answer, req: Request, res: Response, next: NextFunction): void {
    const mountParams = this.#mountParamsOf(req);
    const params = mountParams ? { ...mountParams, ...req.params } : req.params;
    const request = new RouteRequest(req, res, params as Record<string, string>);
    const isUsersToAnswer = (reply: EncodedReply): boolean =>
      reply.error instanceof RequestValidationError &&
      typeof this.options.requestValidationErrorHandler === 'function';
    const send = (reply: EncodedReply): MaybePromise<void> => {
      if (!isUsersToAnswer(reply)) return sendThroughExpress(res, reply);
      setHeaders(res, lastingHeaders(reply));
      next(reply.error);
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
