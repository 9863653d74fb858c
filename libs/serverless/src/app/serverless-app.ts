import {
  compileCors,
  pathOf,
  preflightMethod,
  TsRestResponseError,
  withCors,
  type ContractRouter,
  type CorsRules,
} from '@tenon/core';
import { isPromise, type MaybePromise } from '@tenon/schema';
import { decodeParams, lastingHeaders, type EncodedReply } from '@tenon/server';
import { draftOf, type Hooks } from '../builder/draft';
import { TsRestResponse } from '../response';
import type { ServerlessHandlerOptions } from '../types';
import {
  defaultReply,
  errorBehind,
  isAnswer,
  logUnexpected,
  publicError,
  replyToThrown,
} from './failures';
import { returnedResponse, runMiddleware, runResponseHandlers } from './hooks';
import { toRecord, type RequestSource } from './request-source';
import { compileRoutes, type Routes } from './routes';
import { ServerlessRequest } from './serverless-request';
import { copyResponse, toResponse } from './to-response';

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- each entry has checked its own
export type AnyOptions = ServerlessHandlerOptions<any, any>;

/** Runs `middleware`, and then `next` unless it has answered. */
const after = (
  middleware: Hooks['middleware'],
  request: ServerlessRequest,
  next: () => MaybePromise<Response>,
): MaybePromise<Response> =>
  middleware.length ? runMiddleware(middleware, request).then((early) => early ?? next()) : next();

/** What every platform shares: CORS → middleware → route middleware → pipeline → response handlers. */
export class ServerlessApp {
  readonly #middleware: Hooks['middleware'];
  readonly #responseHandlers: Hooks['responseHandlers'];
  readonly #errorHandler: AnyOptions['errorHandler'];
  readonly #cors: CorsRules | undefined;
  /** The part of `basePath` before any parameter. */
  readonly #root: string;

  constructor(
    readonly routes: Routes,
    router: unknown,
    { requestMiddleware = [], responseHandlers = [], errorHandler, cors }: AnyOptions,
  ) {
    const draft = draftOf(router);
    this.#middleware = [...requestMiddleware, ...(draft?.middleware ?? [])];
    this.#responseHandlers = [...responseHandlers, ...(draft?.responseHandlers ?? [])];
    this.#errorHandler = errorHandler;
    this.#cors = cors ? compileCors(cors) : undefined;
    this.#root = routes.basePath.split(':', 1)[0]!;
  }

  /** Answers a request. It rejects only with what an `errorHandler` throws. */
  async handle(source: RequestSource, platform?: object): Promise<Response> {
    const request = new ServerlessRequest(source, platform, this.routes);
    let response: MaybePromise<Response>;
    try {
      response = this.#answer(request, pathOf(source.url));
      if (isPromise(response)) response = await response;
    } catch (error) {
      response = await this.#recover(error, request);
    }
    const own = request.hasEntered ? request.route!.responseHandlers : undefined;
    const isFinished = !this.#cors && !this.#responseHandlers.length && !own?.length;
    // A response that upgrades the connection cannot be copied.
    return isFinished || response.status === 101 ? response : this.#finish(response, request, own);
  }

  #answer(request: ServerlessRequest, path: string): MaybePromise<Response> {
    const { table } = this.routes;
    const preflight = table.findPreflight(request, path);
    const match = preflight ?? table.find(request.method, path);
    const unmatched = (): MaybePromise<Response> => this.#refuse(table.unmatched(path), request);
    if (!match && !path.startsWith(this.#root)) return unmatched();
    if (this.#cors && request.method === 'OPTIONS' && (!match || preflightMethod(request))) {
      return new TsRestResponse(null, { status: 204 });
    }
    if (!match) return after(this.#middleware, request, unmatched);

    const route = (request.route = this.routes.servedAt(match.value));
    const { pipeline, implementation } = route;
    const send = (reply: EncodedReply): MaybePromise<Response> => this.#send(reply, request);
    return after(this.#middleware, request, () => {
      request.enter(decodeParams(match));
      if (preflight) return pipeline.preflight(request, implementation).then(send);
      return after(route.middleware, request, () =>
        pipeline.run(request, implementation).then(send),
      );
    });
  }

  #send(reply: EncodedReply, request: ServerlessRequest): MaybePromise<Response> {
    if (request.reported) {
      request.replyHeaders = lastingHeaders(reply);
      throw request.reported;
    }
    return reply.error
      ? this.#refuse(reply, request)
      : this.#respond(reply, request, request.responseHeaders);
  }

  #refuse(reply: EncodedReply, request: ServerlessRequest): MaybePromise<Response> {
    if (this.#errorHandler) throw errorBehind(reply, request);
    return this.#respond(reply, request);
  }

  #respond(reply: EncodedReply, request: ServerlessRequest, own?: Headers): MaybePromise<Response> {
    return toResponse(reply, request, this.routes.cannotStream !== undefined, own);
  }

  async #recover(thrown: unknown, request: ServerlessRequest): Promise<Response> {
    const isReply = thrown instanceof TsRestResponseError;
    const error = publicError(thrown, request);
    const result = isReply ? undefined : await this.#errorHandler?.(error, request.view);
    if (!isReply && !this.#errorHandler && !isAnswer(error)) logUnexpected(error);
    try {
      const response = returnedResponse(result || undefined, 'The errorHandler');
      if (response)
        return request.replyHeaders ? copyResponse(response, request.replyHeaders) : response;
      const reply = isReply ? replyToThrown(error, request) : defaultReply(error, request);
      return await this.#respond(reply, request);
    } catch (failure) {
      // The answer itself cannot be sent, as when a header holds a line break.
      logUnexpected(failure);
      request.replyHeaders = undefined;
      return this.#respond(defaultReply(undefined, request), request);
    }
  }

  async #finish(
    given: Response,
    request: ServerlessRequest,
    own: Hooks['responseHandlers'] = [],
  ): Promise<Response> {
    try {
      // Users' own responses may be immutable, or shared between requests.
      const response = given === request.response ? request.response : copyResponse(given);
      if (this.#cors) {
        const before = toRecord(response.headers);
        for (const [name, value] of Object.entries(withCors(before, this.#cors(request)))) {
          if (value !== before[name]) response.headers.set(name, value as string);
        }
      }
      return await runResponseHandlers([...own, ...this.#responseHandlers], response, request);
    } catch (error) {
      return this.#recover(error, request);
    }
  }
}

/** Compiles a router or a builder. `cannotStream` names a platform that sends each reply whole. */
export const createApp = (
  contract: ContractRouter,
  router: unknown,
  options: AnyOptions,
  cannotStream?: string,
): ServerlessApp =>
  new ServerlessApp(compileRoutes(contract, router, options, cannotStream), router, options);
