import type { AppRoute } from '@tenon/core';
import type { MaybePromise } from '@tenon/schema';
import type { BodyKind } from './decode/body-kind';
import type { AnyHandler, HostRequest } from './host';
import { implementationOf } from './middleware/implementation';
import type { Pipeline } from './pipeline';
import type { EncodedReply } from './reply/reply';
import type { RoutePair } from './routing/pair-routes';

/** A route's rules for its body, for a host whose own hooks must see the body before the route runs. */
export interface EndpointBody {
  /** Whether the route declares its body with a run-time schema. */
  readonly hasSchema: boolean;
  /** Whether the user has set `limits.bodyBytes`, which then beats the framework's own limit. */
  readonly hasOwnLimit: boolean;
  /** How a body of this type is read, or `undefined` if the route refuses the type. */
  findKind(contentType: string | undefined): BodyKind | undefined;
  /** The bytes as sent, within the route's limit. It fails with a `Refusal`. */
  bytes(request: HostRequest): MaybePromise<Uint8Array>;
  /** The decoded body, not yet validated. It fails with a `Refusal`. */
  read(request: HostRequest): MaybePromise<unknown>;
}

/** A compiled route with its handler. A host that has its own router registers each with that. */
export interface Endpoint<TRequest extends HostRequest> {
  readonly route: AppRoute;
  /** Where the route is in the contract. */
  readonly keys: readonly string[];
  /** The object around the handler, where the router has `{ handler, middleware }` or the like. */
  readonly entry: Readonly<Record<string, unknown>> | undefined;
  /** Whether the handler is from `implement`, and so expects nothing of the framework. */
  readonly isPortable: boolean;
  /** Whether it has middleware from `implement`, which must also see CORS preflights for the route. */
  readonly takesPreflights: boolean;
  readonly body: EndpointBody;
  /** Answers a request whose `params` are set. It rejects with what the handler or middleware throws. */
  run(request: TRequest): Promise<EncodedReply>;
  /** Answers a CORS preflight, where it `takesPreflights`. The handler does not run. */
  preflight(request: TRequest): Promise<EncodedReply>;
  /** Checks and encodes the result of a handler that the framework has called by itself. */
  answer(result: unknown, request: TRequest): Promise<EncodedReply>;
  /** The reply that a `Refusal` or `TsRestResponseError` stands for. Any other error gives a bare 500. */
  answerError(error: unknown, request: TRequest): EncodedReply;
  /** The same route with another handler, for a host that has its handlers only with each request. */
  withHandler(handler: AnyHandler): Endpoint<TRequest>;
}

export class BoundEndpoint<TRequest extends HostRequest> implements Endpoint<TRequest> {
  readonly route;
  readonly keys;
  readonly entry;
  readonly isPortable;
  readonly takesPreflights;
  readonly body;
  readonly #pipeline;
  readonly #implementation;

  constructor(pipeline: Pipeline<TRequest>, { route, keys, entry, handler }: RoutePair) {
    this.#pipeline = pipeline;
    this.#implementation = implementationOf(handler);
    this.route = route;
    this.keys = keys;
    this.entry = entry;
    this.isPortable = this.#implementation.portable ?? false;
    this.takesPreflights = this.#implementation.middleware.length > 0 && route.method !== 'OPTIONS';
    this.body = pipeline.bodyReader;
  }

  run(request: TRequest): Promise<EncodedReply> {
    return this.#pipeline.run(request, this.#implementation);
  }

  preflight(request: TRequest): Promise<EncodedReply> {
    return this.#pipeline.preflight(request, this.#implementation);
  }

  answer(result: unknown, request: TRequest): Promise<EncodedReply> {
    return this.#pipeline.answer(result, request);
  }

  answerError(error: unknown, request: TRequest): EncodedReply {
    return this.#pipeline.answerError(error, request);
  }

  withHandler(handler: AnyHandler): Endpoint<TRequest> {
    const { route, keys, entry } = this;
    return this.boundTo({ route, keys, entry, handler });
  }

  boundTo(pair: RoutePair): BoundEndpoint<TRequest> {
    return new BoundEndpoint(this.#pipeline, pair);
  }
}
