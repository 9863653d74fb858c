import {
  andThen,
  essenceOf,
  isPromise,
  ResponseValidationError,
  routeLabel,
  type AppRoute,
  type MaybePromise,
} from '@tenon/core';
import { planQuery, type QueryPlan } from './decode/query';
import { INVALID_REQUEST_MESSAGE } from './errors/default-bodies';
import { errorReply, serverErrorReply } from './errors/error-reply';
import { toRequestIssues, toWireFailures } from './errors/wire-issues';
import type { Host, HostRequest, RequestFailures, ServerOptions } from './host';
import { resolveLimits, type ResolvedLimits } from './limits';
import type { Implementation } from './middleware/implementation';
import { RequestView } from './middleware/middleware-request';
import type { Next } from './middleware/types';
import { Refusal } from './refusal';
import { discardBody, holdStreamErrors, isStreamable } from './reply/body-stream';
import { ReplyChecker } from './reply/check-reply';
import { encodeReply } from './reply/encode-reply';
import {
  mergeReplyHeaders,
  thrownReply,
  toReply,
  type EncodedReply,
  type RawReply,
  type Reply,
} from './reply/reply';
import { ResponseTable } from './reply/response-table';
import { BodyReader, contentTypeOf } from './request/body-reader';
import { Exchange, Input } from './request/exchange';
import {
  compilePartsValidator,
  type PartName,
  type PartsValidator,
} from './request/validate-request';

export interface PipelineOptions extends ServerOptions {
  /** Parts that reach the handler raw when they are invalid, for Nest's `validateRequest…: false`. */
  tolerated?: readonly PartName[];
}

/**
 * Runs a step that may or may not be asynchronous, and gives `finish` its result, or what `recover`
 * makes of its failure. Doing both in one reaction spares each request a promise.
 */
function attempt<T, U>(
  step: () => MaybePromise<T>,
  recover: (error: unknown) => T,
  finish: (result: T) => MaybePromise<U>,
): MaybePromise<U> {
  let result: MaybePromise<T>;
  try {
    result = step();
  } catch (error) {
    result = recover(error);
  }
  return isPromise(result)
    ? result.then(finish, (error) => finish(recover(error)))
    : finish(result);
}

/**
 * One route, compiled:
 * middleware → read body → decode and coerce → validate → handler → check response → encode.
 * It stays synchronous until a step is not, and throws only what users' own code throws.
 */
export class Pipeline<TRequest extends HostRequest> {
  readonly #host: Host<TRequest>;
  readonly #limits: ResolvedLimits;
  readonly #queryPlan: QueryPlan;
  readonly #bodyReader: BodyReader;
  readonly #validate: PartsValidator;
  readonly #responses: ResponseTable;
  readonly #checker: ReplyChecker | undefined;

  constructor(
    readonly route: AppRoute,
    host: Host<TRequest>,
    options: PipelineOptions,
  ) {
    this.#host = host;
    this.#limits = resolveLimits(options.limits, route.limits);
    this.#queryPlan = planQuery(route, { jsonQuery: options.jsonQuery, limits: this.#limits });
    this.#bodyReader = new BodyReader(route, options);
    this.#validate = compilePartsValidator(route, this.#queryPlan.coerce, options.tolerated);
    this.#responses = new ResponseTable(route);
    this.#checker = options.responseValidation ? new ReplyChecker(this.#responses) : undefined;
    if (
      host.cannotStream &&
      this.#responses.all.some(({ bodies }) => bodies.some((body) => 'event' in body))
    ) {
      throw new TypeError(
        `${routeLabel(route)} is an event stream, which ${host.cannotStream} cannot send. Leave it out of this router.`,
      );
    }
  }

  /** Answers a request. */
  run(request: TRequest, implementation: Implementation): MaybePromise<EncodedReply> {
    const exchange = this.#open(request);
    const serve = (context: object): MaybePromise<Reply> =>
      this.#serve(exchange, implementation, context);
    return this.#respond(exchange, () =>
      this.#enter(exchange, implementation.middleware, 0, {}, serve),
    );
  }

  /** Answers a CORS preflight: the route's middleware runs, and its handler does not. */
  preflight(request: TRequest, { middleware }: Implementation): MaybePromise<EncodedReply> {
    const exchange = this.#open(request);
    const allow = (): Reply => ({ status: 204, headers: {}, body: undefined });
    return this.#respond(exchange, () => this.#enter(exchange, middleware, 0, {}, allow));
  }

  /** Checks and encodes what a handler that was called elsewhere has returned. */
  answer(result: unknown, request: TRequest): MaybePromise<EncodedReply> {
    const exchange = this.#open(request);
    return this.#respond(exchange, () => this.#checkReply(result as RawReply, request));
  }

  /** The reply to a `Refusal` or `TsRestResponseError` from outside the pipeline. Others are rethrown. */
  answerError(error: unknown, request: TRequest): EncodedReply {
    const exchange = this.#open(request);
    return this.#encode(this.#recover(error, exchange), exchange);
  }

  #open(request: TRequest): Exchange<TRequest> {
    return new Exchange(request, this.#queryPlan, this.#bodyReader);
  }

  #respond(
    exchange: Exchange<TRequest>,
    step: () => MaybePromise<Reply>,
  ): MaybePromise<EncodedReply> {
    return attempt(
      step,
      (error) => this.#recover(error, exchange),
      (reply) => this.#encode(reply, exchange),
    );
  }

  /** Runs the middleware from `index` on, and then `last`. */
  #enter(
    exchange: Exchange<TRequest>,
    middleware: Implementation['middleware'],
    index: number,
    context: object,
    last: (context: object) => MaybePromise<Reply>,
  ): MaybePromise<Reply> {
    const current = middleware[index];
    if (!current) return last(context);
    const next = async (added?: object): Promise<Reply> => {
      try {
        return await this.#enter(
          exchange,
          middleware,
          index + 1,
          added ? { ...context, ...added } : context,
          last,
        );
      } catch (error) {
        // So that `next()` resolves for a refused request too.
        return this.#recover(error, exchange);
      }
    };
    const result = current(new RequestView(exchange, this.route, context), next as Next);
    return andThen<unknown, Reply>(result, (raw) => toReply(raw, this.route, 'middleware'));
  }

  #serve(
    exchange: Exchange<TRequest>,
    implementation: Implementation,
    context: object,
  ): MaybePromise<Reply> {
    const { request, query } = exchange;
    return andThen(this.#readBody(exchange, implementation), (decoded) => {
      const body = this.#bodyReader.hasSchema ? this.#bodyReader.coerce(decoded, request) : decoded;
      const input = new Input(request, request.params, query, body, request.headers, context);
      return andThen(this.#validate(input), (failures) =>
        failures
          ? this.#refuseInvalid(failures, exchange, implementation, context)
          : this.#callHandler(implementation, input, exchange),
      );
    });
  }

  #readBody(exchange: Exchange<TRequest>, { portable }: Implementation): MaybePromise<unknown> {
    const { request } = exchange;
    const isWanted =
      this.#bodyReader.needsBody(request) ||
      (this.#bodyReader.isDeclared &&
        (portable ||
          request.bodyState !== 'unread' ||
          exchange.hasReadBody ||
          this.#host.readsUntypedBody?.(essenceOf(contentTypeOf(request)), request)));
    return isWanted ? exchange.body() : request.parsedBody;
  }

  #callHandler(
    { handler }: Implementation,
    input: Input,
    exchange: Exchange<TRequest>,
  ): MaybePromise<Reply> {
    const { request } = exchange;
    const call = (): MaybePromise<RawReply> =>
      this.#host.call(handler, input, request, this.route) as RawReply;
    return attempt(call, thrownReply, (raw) => {
      exchange.hasReturned = true;
      return this.#checkReply(raw, request);
    });
  }

  #checkReply(raw: RawReply, request: TRequest): MaybePromise<Reply> {
    if (isStreamable(raw?.body)) {
      holdStreamErrors(raw.body);
      request.expectStream?.();
    }
    const status = request.sentStatus;
    if (status) {
      discardBody(raw?.body);
      return { status, headers: {}, body: undefined };
    }
    const reply = toReply(raw, this.route, 'handler');
    return this.#checker ? this.#checker.check(reply, raw) : reply;
  }

  #refuseInvalid(
    failures: RequestFailures,
    exchange: Exchange<TRequest>,
    { onInvalid }: Implementation,
    context: object,
  ): MaybePromise<Reply> {
    const { route } = this;
    if (onInvalid || route.errors === 'problem') {
      const issues = toRequestIssues(failures, this.#limits.issues);
      if (!onInvalid) return errorReply(route, 400, INVALID_REQUEST_MESSAGE, issues);
      const invalid = Object.assign(new RequestView(exchange, route, context), { issues });
      return andThen(onInvalid(invalid), (raw) => toReply(raw, route, 'onInvalid'));
    }
    const { error, body } = this.#host.invalid(
      failures,
      toWireFailures(failures, this.#limits.issues),
    );
    exchange.answered = { error, body };
    return { status: 400, headers: { 'content-type': 'application/json' }, body };
  }

  #recover(error: unknown, exchange: Exchange<TRequest>): Reply {
    const { route } = this;
    if (error instanceof Refusal) {
      const { status, part, message } = error;
      const reply = errorReply(route, status, message, [{ in: part, path: [], message }]);
      if (route.errors !== 'problem') exchange.answered = { error, body: reply.body };
      return reply;
    }
    if (error instanceof ResponseValidationError && route.errors === 'problem') {
      if (this.#host.report) this.#host.report(error, exchange.request);
      else console.error(error);
      return serverErrorReply(route);
    }
    return toReply(thrownReply(error), route, 'middleware');
  }

  #encode(reply: Reply, { request, answered }: Exchange<TRequest>): EncodedReply {
    if (request.sentStatus) {
      discardBody(reply.body);
      return { status: reply.status, headers: reply.headers, kind: 'sent' };
    }
    if (request.replyHeaders)
      reply.headers = mergeReplyHeaders(request.replyHeaders, reply.headers);
    const encoded = encodeReply(reply, this.#responses.bodyOf(reply), this.#checker);
    // Middleware may add headers to a default reply; one that has another body is its own.
    if (answered && answered.body === reply.body) encoded.error = answered.error;
    return encoded;
  }
}
