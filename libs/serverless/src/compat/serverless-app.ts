import {
  BYTES_TYPE,
  compileCors,
  describedFailureBody,
  isDeparture,
  mergeReplyHeaders,
  preflightMethod,
  TsRestResponseError,
  withCors,
  type ContractRouter,
  type CorsRules,
} from '@tenon/core';
import type { MaybePromise } from '@tenon/schema';
import {
  createDispatcher,
  Refusal,
  toResponse,
  type Dispatcher,
  type EncodedReply,
  type Host,
} from 'tenon-rest/adapter';
import { isContent, toRecord, toReplyHeaders } from '../host/headers';
import type { Invocation } from '../host/platform-request';
import { draftOf, treeOf } from './builder/draft';
import { RequestValidationError } from './errors';
import { defaultReply, errorBehind, isAnswer, logUnexpected, publicError } from './failures';
import { HandlerContext } from './handler-context';
import { hooksOf, returnedResponse, runMiddleware, runResponseHandlers, type Hooks } from './hooks';
import { copyResponse, TsRestResponse } from './response';
import { ServerlessRequest } from './serverless-request';
import type { ServerlessHandlerOptions } from './types';

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- each entry has checked its own
type AnyOptions = ServerlessHandlerOptions<any, any>;

export const serverlessHost: Host<ServerlessRequest> = {
  call: (handler, input, request, route) =>
    request.endpoint!.isPortable
      ? handler(input)
      : handler(input, new HandlerContext(request, route)),
  invalid: ({ pathParams, headers, query, body }, wire) => ({
    error: new RequestValidationError(pathParams, headers, query, body),
    body: describedFailureBody(wire),
  }),
  readsUntypedBody: isContent,
  report: (error, request) => void (request.reported = error),
};

/** Lays a handler's `responseHeaders` beneath its reply's. They name a type only where Tenon knows none. */
function addOwnHeaders(reply: EncodedReply, responseHeaders: Headers): void {
  const own = toReplyHeaders(responseHeaders);
  const isTyped =
    reply.kind === 'json' || (reply.kind === 'stream' && reply.fallbackType !== BYTES_TYPE);
  if (isTyped) delete own['content-type'];
  reply.headers = mergeReplyHeaders(own, reply.headers);
}

/** ts-rest's hooks around a dispatcher: CORS → middleware → route middleware → route → response handlers. */
export class ServerlessApp {
  readonly #middleware: Hooks['middleware'];
  readonly #responseHandlers: Hooks['responseHandlers'];
  readonly #cors: CorsRules | undefined;
  readonly #basePath: string;
  /** The part of `basePath` before any parameter. */
  readonly #root: string;

  constructor(
    readonly dispatcher: Dispatcher<ServerlessRequest>,
    router: unknown,
    private readonly options: AnyOptions,
    private readonly sendsWhole = false,
  ) {
    const { requestMiddleware = [], responseHandlers = [], cors, basePath } = options;
    const draft = draftOf(router);
    this.#middleware = [...requestMiddleware, ...(draft?.middleware ?? [])];
    this.#responseHandlers = [...responseHandlers, ...(draft?.responseHandlers ?? [])];
    this.#cors = cors ? compileCors(cors) : undefined;
    this.#basePath = basePath?.replace(/\/$/, '') ?? '';
    this.#root = this.#basePath.split(':', 1)[0]!;
  }

  /** Whether a request is for one of the routes, or is a preflight that will be answered for one. */
  serves({ method, url, headers }: Request): boolean {
    const head = { method, url, headers: method === 'OPTIONS' ? toRecord(headers) : {} };
    const asked = this.#cors && preflightMethod(head);
    const { dispatcher } = this;
    return Boolean(
      dispatcher.match(head) ?? (asked && dispatcher.match({ ...head, method: asked })),
    );
  }

  /** Answers a request. It rejects only with what an `errorHandler` throws. */
  async handle(invocation: Invocation): Promise<Response> {
    const request = new ServerlessRequest(invocation, this.options.limits);
    let response: Response;
    try {
      response = await this.#answer(request);
    } catch (error) {
      response = await this.#recover(error, request);
    }
    const own = request.hasEntered ? hooksOf(request.endpoint!).responseHandlers : [];
    const isFinished = !this.#cors && !this.#responseHandlers.length && !own.length;
    // A response that upgrades the connection cannot be copied.
    return isFinished || response.status === 101 ? response : this.#finish(response, request, own);
  }

  async #answer(request: ServerlessRequest): Promise<Response> {
    const match = this.dispatcher.match(request);
    request.endpoint = match?.endpoint;
    if (match || request.url.startsWith(this.#root)) {
      if (this.#cors && request.method === 'OPTIONS' && (!match || preflightMethod(request))) {
        return new TsRestResponse(null, { status: 204 });
      }
      const early = this.#middleware.length && (await runMiddleware(this.#middleware, request));
      if (early) return early;
    }
    if (!match) return this.#refuse(this.dispatcher.answerUnmatched(request), request);

    const { endpoint, isPreflight } = match;
    const { middleware } = hooksOf(endpoint);
    request.enter(this.#basePath + endpoint.route.path, match.params());
    const early = !isPreflight && middleware.length && (await runMiddleware(middleware, request));
    if (early) return early;
    const reply = await (isPreflight ? endpoint.preflight(request) : endpoint.run(request));
    if (reply.error || request.reported) return this.#refuse(reply, request);
    if (request.responseHeaders) addOwnHeaders(reply, request.responseHeaders);
    return this.#respond(reply, request);
  }

  #refuse(reply: EncodedReply, request: ServerlessRequest): MaybePromise<Response> {
    if (this.options.errorHandler || request.reported) throw errorBehind(reply, request);
    return this.#respond(reply, request);
  }

  #respond(reply: EncodedReply, request: ServerlessRequest): MaybePromise<Response> {
    return toResponse(reply, request, {
      create: (body, init) => (request.response = new TsRestResponse(body as null, init)),
      whole: this.sendsWhole,
      // A `Refusal` here is an upload that its sender has cut off, on its way back out.
      onStreamError: (error) =>
        error instanceof Refusal || this.#report(publicError(error, request), request),
    });
  }

  #report(error: unknown, request: ServerlessRequest): MaybePromise<Response | void> {
    const { errorHandler } = this.options;
    return errorHandler ? errorHandler(error, request.view) : logUnexpected(error);
  }

  async #recover(thrown: unknown, request: ServerlessRequest): Promise<Response> {
    const error = publicError(thrown, request);
    const isQuiet =
      error instanceof TsRestResponseError ||
      (isAnswer(error) ? !this.options.errorHandler : isDeparture(error, request.signal));
    const result = isQuiet ? undefined : await this.#report(error, request);
    try {
      const response = returnedResponse(result || undefined, 'The errorHandler');
      if (!response) return await this.#respond(await defaultReply(error, request), request);
      return request.replyHeaders ? copyResponse(response, request.replyHeaders) : response;
    } catch (failure) {
      // The answer itself cannot be sent, as when a header holds a line break.
      logUnexpected(failure);
      request.replyHeaders = undefined;
      return this.#respond(await defaultReply(undefined, request), request);
    }
  }

  async #finish(
    given: Response,
    request: ServerlessRequest,
    own: Hooks['responseHandlers'],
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
export function createApp(
  contract: ContractRouter,
  router: unknown,
  options: AnyOptions,
  cannotStream?: string,
): ServerlessApp {
  const host = { ...serverlessHost, cannotStream };
  const dispatcher = createDispatcher(contract, treeOf(router), host, options);
  // A route's bad hooks fail here, and not at its first request.
  dispatcher.endpoints.forEach(hooksOf);
  return new ServerlessApp(dispatcher, router, options, cannotStream !== undefined);
}
