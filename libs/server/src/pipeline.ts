import {
  essenceOf,
  INVALID_REQUEST_MESSAGE,
  mergeReplyHeaders,
  ResponseValidationError,
  routeLabel,
  toWireFailures,
  TsRestResponseError,
  type AppRoute,
  type RequestFailures,
} from '@tenon/core';
import { andThen, isPromise, type MaybePromise } from '@tenon/schema';
import { planQuery, type QueryPlan } from './decode/query';
import { withDefaults } from './default-host';
import { errorReply, serverErrorReply } from './errors/error-reply';
import { toRequestIssues } from './errors/request-issues';
import type { Host, HostRequest, ServerOptions } from './host';
import { resolveLimits, type ResolvedLimits } from './limits';
import type { Implementation } from './middleware/implementation';
import { RequestView } from './middleware/middleware-request';
import { runMiddleware, type Chain } from './middleware/run-middleware';
import { Refusal } from './refusal';
import { discardBody, holdStreamErrors, isStreamable } from './reply/body-stream';
import { ReplyChecker } from './reply/check-reply';
import { encodeReply } from './reply/encode-reply';
import {
  lastingHeaders,
  thrownReply,
  toReply,
  type EncodedReply,
  type RawReply,
  type Reply,
} from './reply/reply';
import { ResponseTable } from './reply/response-table';
import { BodyReader, contentTypeOf } from './request/body-reader';
import { Exchange } from './request/exchange';
import { Input } from './request/input';
import {
  compilePartsValidator,
  type PartName,
  type PartsValidator,
} from './request/validate-request';
import { checkRoute } from './routing/check-route';

export interface PipelineOptions extends ServerOptions {
  /** Parts that reach the handler raw when they are invalid, for Nest's `validateRequest…: false`. */
  tolerated?: readonly PartName[];
}

const same = (reply: Reply): Reply => reply;

/**
 * One route, compiled:
 * middleware → read body → decode and coerce → validate → handler → check response → encode.
 * It awaits only what is a promise, and rejects only with what users' own code throws.
 */
export class Pipeline<TRequest extends HostRequest> {
  readonly bodyReader: BodyReader;
  readonly #host: Required<Host<TRequest>>;
  readonly #limits: ResolvedLimits;
  readonly #queryPlan: QueryPlan;
  readonly #validate: PartsValidator;
  readonly #responses: ResponseTable;
  readonly #checker: ReplyChecker | undefined;

  constructor(
    readonly route: AppRoute,
    host: Host<TRequest>,
    options: PipelineOptions,
  ) {
    checkRoute(route);
    this.#host = withDefaults(host);
    this.#limits = resolveLimits(options.limits, route.limits);
    this.#queryPlan = planQuery(route, { jsonQuery: options.jsonQuery, limits: this.#limits });
    this.bodyReader = new BodyReader(route, options);
    this.#validate = compilePartsValidator(route, this.#queryPlan.coerce, {
      tolerated: options.tolerated,
      issues: this.#limits.issues,
    });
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
  run(request: TRequest, implementation: Implementation): Promise<EncodedReply> {
    const exchange = this.#open(request);
    return implementation.middleware.length
      ? this.#behindMiddleware(exchange, implementation, (context) =>
          this.#serve(exchange, implementation, context, same),
        )
      : this.#serve(exchange, implementation, {}, this.#encode);
  }

  /** Answers a CORS preflight for a route with middleware, which runs. The handler does not. */
  preflight(request: TRequest, implementation: Implementation): Promise<EncodedReply> {
    const allow = (): Reply => ({ status: 204, headers: {}, body: undefined });
    return this.#behindMiddleware(this.#open(request), implementation, allow);
  }

  /** Checks and encodes what a handler that was called elsewhere has returned. */
  async answer(result: unknown, request: TRequest): Promise<EncodedReply> {
    const exchange = this.#open(request);
    let reply: Reply;
    try {
      reply = await this.#checkReply(result as RawReply, request);
    } catch (error) {
      reply = this.#recover(error, exchange);
    }
    return this.#encode(reply, exchange);
  }

  /** The reply to a `Refusal` or `TsRestResponseError` from outside the pipeline, or else a 500. */
  answerError(error: unknown, request: TRequest): EncodedReply {
    const exchange = this.#open(request);
    const isAnswer = error instanceof Refusal || error instanceof TsRestResponseError;
    const reply = isAnswer ? this.#recover(error, exchange) : serverErrorReply(this.route);
    return this.#encode(reply, exchange);
  }

  #open(request: TRequest): Exchange<TRequest> {
    return new Exchange(request, this.#queryPlan, this.bodyReader);
  }

  async #behindMiddleware(
    exchange: Exchange<TRequest>,
    { middleware }: Implementation,
    last: Chain['last'],
  ): Promise<EncodedReply> {
    const recover = (error: unknown): Reply => this.#recover(error, exchange);
    const reply = await runMiddleware({ route: this.route, exchange, middleware, last, recover });
    return this.#encode(reply, exchange);
  }

  /** Everything behind the middleware. It calls `finish` itself, which spares each request a promise. */
  async #serve<T>(
    exchange: Exchange<TRequest>,
    implementation: Implementation,
    context: object,
    finish: (this: this, reply: Reply, exchange: Exchange<TRequest>) => T,
  ): Promise<T> {
    let reply: MaybePromise<Reply>;
    try {
      const { request, query } = exchange;
      let body = this.#readBody(exchange, implementation);
      if (isPromise(body)) body = await body;
      body = this.bodyReader.coerce(body, request);

      const input = new Input(request, request.params, query, body, request.headers, context);
      let failures = this.#validate(input);
      if (isPromise(failures)) failures = await failures;
      if (failures) reply = this.#refuseInvalid(failures, exchange, implementation, context);
      else {
        let raw: unknown;
        try {
          raw = this.#host.call(implementation.handler, input, request, this.route);
          if (isPromise(raw)) raw = await raw;
        } catch (error) {
          raw = thrownReply(error);
        }
        exchange.hasReturned = true;
        reply = this.#checkReply(raw as RawReply, request);
      }
      if (isPromise(reply)) reply = await reply;
    } catch (error) {
      reply = this.#recover(error, exchange);
    }
    return finish.call(this, reply, exchange);
  }

  #readBody(exchange: Exchange<TRequest>, { portable }: Implementation): MaybePromise<unknown> {
    const { request } = exchange;
    const isWanted =
      this.bodyReader.needsBody(request) ||
      (this.bodyReader.isDeclared &&
        (portable ||
          request.bodyState !== 'unread' ||
          exchange.hasReadBody ||
          this.#host.readsUntypedBody(essenceOf(contentTypeOf(request)), request)));
    return isWanted ? exchange.body() : request.parsedBody;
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
      this.#host.report(error, exchange.request);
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
    if (answered?.error && answered.body === reply.body) {
      encoded.error = answered.error;
      request.replyHeaders = lastingHeaders(encoded);
    }
    return encoded;
  }
}
