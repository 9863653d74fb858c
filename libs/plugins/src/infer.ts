import type { HeadersOutput, ParamNames, ParamsOf, Prettify, ResponseOutput } from '@tenon/core';
import type { SchemaOutputOrType } from '@tenon/schema';

// These take any type, so that a registry can use them on its unconstrained parameter.

type Slot<R, K> = K extends keyof R ? R[K] : undefined;

type Output<S> = [S] extends [null | undefined] ? undefined : SchemaOutputOrType<S>;

type WithPathNames<TParams, TNames> = [TNames] extends [never]
  ? TParams
  : [TParams] extends [undefined]
    ? ParamsOf<TNames>
    : keyof ParamsOf<TNames> extends keyof TParams
      ? TParams
      : Prettify<TParams & Omit<ParamsOf<TNames>, keyof TParams>>;

type HeadersOf<H> = H extends null | undefined
  ? undefined
  : H extends { _output: unknown } | { '~standard': unknown }
    ? HeadersOutput<H>
    : { [K in keyof H as H[K] extends null ? never : K]: SchemaOutputOrType<H[K]> };

type Outputs<TSlots> = { [K in keyof TSlots]: SchemaOutputOrType<TSlots[K]> };

type RangeOf<S> = `${S & number}` extends `${infer Class}${string}` ? `${Class}XX` : never;

type KeyFor<S, TKeys> = S extends TKeys ? S : RangeOf<S> extends TKeys ? RangeOf<S> : 'default';

type Member<K extends string, V> = [V] extends [undefined] ? unknown : { [P in K]: V };

/** A route's path parameters, by its schema and its path; `undefined` if it has none. */
export type InferPathParams<R> = WithPathNames<
  Output<Slot<R, 'pathParams'>>,
  ParamNames<Slot<R, 'path'>>
>;

/** A route's query; `undefined` if it has none. */
export type InferQuery<R> = Output<Slot<R, 'query'>>;

/** A route's request body; `undefined` if it has none. */
export type InferBody<R> = Output<Slot<R, 'body'>>;

/** A route's request headers; `undefined` if it has none. */
export type InferHeaders<R> = HeadersOf<Slot<R, 'headers'>>;

/** The parts of a request that a route has, as `{ params, query, body, headers }`. */
export type InferArgs<R> = Prettify<
  Member<'params', InferPathParams<R>> &
    Member<'query', InferQuery<R>> &
    Member<'body', InferBody<R>> &
    Member<'headers', InferHeaders<R>>
>;

/** A route's response bodies, by status. */
export type InferResponseMap<R> = R extends { responses: infer Responses }
  ? { [S in keyof Responses]: ResponseOutput<Responses[S]> }
  : never;

/** A route's response body for one status. */
export type InferResponseBody<R, S> = InferResponseMap<R>[KeyFor<S, keyof InferResponseMap<R>> &
  keyof InferResponseMap<R>];

/** A route's responses, as a union of `{ status, body }`. */
export type InferResponses<R> = {
  [S in keyof InferResponseMap<R>]: { status: S; body: InferResponseMap<R>[S] };
}[keyof InferResponseMap<R>];

/** A WebSocket route's path parameters. */
export type InferWebSocketPathParams<W> = InferPathParams<W>;

/** A WebSocket route's query. */
export type InferWebSocketQuery<W> = InferQuery<W>;

/** A WebSocket route's request headers. */
export type InferWebSocketHeaders<W> = InferHeaders<W>;

/** What a client may send, by event name. */
export type InferClientMessages<W> = Outputs<Slot<W, 'clientMessages'>>;

/** What a server may send, by event name. */
export type InferServerMessages<W> = Outputs<Slot<W, 'serverMessages'>>;

/** The data of one of the client's events. */
export type InferClientMessage<W, E> = InferClientMessages<W>[E & keyof InferClientMessages<W>];

/** The data of one of the server's events. */
export type InferServerMessage<W, E> = InferServerMessages<W>[E & keyof InferServerMessages<W>];
