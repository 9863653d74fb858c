import type { SchemaInputOrType, SchemaOutputOrType } from '@tenon/schema';
import type { ProblemDetails, RefusalStatus } from '../contract/problem';
import type { AppRoute, ContractRouter, RouteLike } from '../contract/route';
import type { EventStream, IdentifiedEvent } from '../events/event-stream';
import type { HeadersInput, HeadersOutput } from './headers';
import type {
  ClientErrorStatus,
  ErrorHttpStatusCode,
  HTTPStatusCode,
  ServerErrorStatus,
  SuccessfulHttpStatusCode,
} from './status-codes';
import type { Prettify } from './utilities';

// Every type here tries the commonest case first: a numbered status with a Zod schema or `c.type`.
type FastSlot = { _output: unknown };
type Slot = FastSlot | { '~standard': unknown };

/** The body that a handler returns for an entry of `responses`. */
export type ResponseInput<D> = D extends Slot
  ? SchemaInputOrType<D>
  : D extends { event: infer E }
    ? AsyncIterable<SchemaInputOrType<E> | IdentifiedEvent<SchemaInputOrType<E>>>
    : D extends { body: infer Inner } | { content: infer Inner } | readonly (infer Inner)[]
      ? ResponseInput<Inner>
      : SchemaInputOrType<D>;

/** The body that a client gets for an entry of `responses`. */
export type ResponseOutput<D> = D extends Slot
  ? SchemaOutputOrType<D>
  : D extends { event: infer E }
    ? EventStream<SchemaOutputOrType<E>>
    : D extends { body: infer Inner } | { content: infer Inner } | readonly (infer Inner)[]
      ? ResponseOutput<Inner>
      : SchemaOutputOrType<D>;

type Numbered<TKeys> = TKeys extends `${infer Status extends number}` ? Status : TKeys & number;

type Covered<TKeys> = TKeys extends '4XX'
  ? ClientErrorStatus
  : TKeys extends '5XX'
    ? ServerErrorStatus
    : TKeys extends 'default'
      ? HTTPStatusCode
      : Numbered<TKeys>;

// The wrapper keeps `Exclude` from expanding here, so that its result is cached by the keys.
type Undeclared<TKeys> = [TKeys] extends [unknown]
  ? Exclude<HTTPStatusCode, Covered<TKeys>>
  : never;

/** The statuses that one key of `responses` stands for, given all the keys. */
type StatusOf<K, TKeys> = K extends 'default'
  ? Undeclared<Exclude<TKeys, K>>
  : K extends '4XX' | '5XX'
    ? Exclude<Covered<K>, Numbered<TKeys>>
    : number extends K
      ? HTTPStatusCode
      : Numbered<K>;

type ClientReply<S, D> = [D] extends [{ content: unknown; headers: infer H }]
  ? { status: S; body: ResponseOutput<D>; headers: Headers; typedHeaders: HeadersOutput<H> }
  : { status: S; body: ResponseOutput<D>; headers: Headers };

// These take a status and its entry, never the route, so that routes which agree share the result.
type ClientReplyAt<K, D, TKeys> = [D] extends [FastSlot]
  ? { status: StatusOf<K, TKeys>; body: D['_output']; headers: Headers }
  : ClientReply<StatusOf<K, TKeys>, D>;

type DeclaredClientReplies<TResponses, K extends keyof TResponses, TKeys = K> = K extends unknown
  ? ClientReplyAt<K, TResponses[K], TKeys>
  : never;

type ChosenBody<S, D> = D extends Slot
  ? { status: S; body: ResponseInput<D>; contentType?: 'application/json' }
  : { status: S; body: ResponseInput<D>; contentType: D[keyof D & 'contentType'] };

/** A handler may spell a declared header as the contract does, or in lower case. */
type DeclaredReplyHeaders<H> = (HeadersInput<H> | { [K in keyof H]: SchemaInputOrType<H[K]> }) &
  Record<string, unknown>;

type ServerReply<S, D> = [D] extends [Slot]
  ? { status: S; body: ResponseInput<D> }
  : [D] extends [{ content: infer Content; headers: infer H }]
    ? Prettify<
        ServerReply<S, Content> &
          ({} extends HeadersInput<H>
            ? { headers?: DeclaredReplyHeaders<H> }
            : { headers: DeclaredReplyHeaders<H> })
      >
    : [D] extends [readonly (infer Choice)[]]
      ? ChosenBody<S, Choice>
      : { status: S; body: ResponseInput<D> };

type ServerReplyAt<K, D, TKeys> = [D] extends [{ _input: unknown }]
  ? { status: StatusOf<K, TKeys>; body: D['_input'] }
  : ServerReply<StatusOf<K, TKeys>, D>;

export type DeclaredServerReplies<
  TResponses,
  K extends keyof TResponses,
  TKeys = K,
> = K extends unknown ? ServerReplyAt<K, TResponses[K], TKeys> : never;

type OtherClientReplies<TKeys> = [Undeclared<TKeys>] extends [never]
  ? never
  : { status: Undeclared<TKeys>; body: unknown; headers: Headers };

/** Named so that the error for a wrong handler does not list every status. */
type StatusOtherThan<TKeys> = { status: Undeclared<TKeys>; body: unknown };

type OtherServerReplies<TKeys> = [Undeclared<TKeys>] extends [never]
  ? never
  : StatusOtherThan<TKeys>;

type ProblemReplies<S = RefusalStatus> = S extends unknown
  ? { status: S; body: ProblemDetails; headers: Headers }
  : never;

/** Whether undeclared statuses are in a type: as the route says, always (`'ignore'`) or never. */
export type StrictMode = 'default' | 'ignore' | 'force';

type Strict = { strictStatusCodes: true };
type Problem = { errors: 'problem' };

// Each of the next two is a conditional at its top, so that its result sheds the alias: errors and
// declaration files then show the replies, and not the whole route under a name that is not public.

/** Every response that a client may get from a route. */
export type ClientReplies<R extends RouteLike> = R extends Problem
  ? | DeclaredClientReplies<R['responses'], keyof R['responses']>
    | ProblemReplies
    | (R extends Strict ? never : OtherClientReplies<keyof R['responses'] | RefusalStatus>)
  : | DeclaredClientReplies<R['responses'], keyof R['responses']>
    | (R extends Strict ? never : OtherClientReplies<keyof R['responses']>);

/** Every reply that a route's handler may return. */
export type ServerReplies<R extends RouteLike> = R extends Strict
  ? DeclaredServerReplies<R['responses'], keyof R['responses']>
  : | DeclaredServerReplies<R['responses'], keyof R['responses']>
    | OtherServerReplies<keyof R['responses']>;

type InMode<R extends RouteLike, TMode> = TMode extends 'default'
  ? R
  : Pick<R, keyof RouteLike | (keyof R & 'errors')> & (TMode extends 'force' ? Strict : unknown);

type ClassOf<S extends number> = `${S}` extends `2${string}`
  ? SuccessfulHttpStatusCode
  : ErrorHttpStatusCode;

/** A declared status that the common unions lack is chosen along with the rest of its class. */
type Chosen<S, TStatus> = S extends TStatus
  ? S
  : number extends S
    ? TStatus
    : S extends HTTPStatusCode
      ? never
      : ClassOf<S & number> extends TStatus
        ? S
        : never;

type WithStatusIn<TReply, TStatus> = number extends TStatus
  ? TReply
  : TReply extends { status: infer S }
    ? [Chosen<S, TStatus>] extends [never]
      ? never
      : { [K in keyof TReply]: K extends 'status' ? Chosen<S, TStatus> : TReply[K] }
    : never;

/** The responses that a client gets from a route, or a tree of them for a router. */
export type ClientInferResponses<
  T extends AppRoute | ContractRouter,
  TStatus extends number = number,
  TMode extends StrictMode = 'default',
> = T extends AppRoute
  ? WithStatusIn<ClientReplies<InMode<T, TMode>>, TStatus>
  : {
      [K in keyof T]: ClientInferResponses<
        Extract<T[K], AppRoute | ContractRouter>,
        TStatus,
        TMode
      >;
    };

/** The replies that a route's handler returns, or a tree of them for a router. */
export type ServerInferResponses<
  T extends AppRoute | ContractRouter,
  TStatus extends number = number,
  TMode extends StrictMode = 'default',
> = T extends AppRoute
  ? WithStatusIn<ServerReplies<InMode<T, TMode>>, TStatus>
  : {
      [K in keyof T]: ServerInferResponses<
        Extract<T[K], AppRoute | ContractRouter>,
        TStatus,
        TMode
      >;
    };

/** The body that a client gets for the given declared statuses. */
export type ClientInferResponseBody<
  T extends AppRoute,
  TStatus extends keyof T['responses'] = keyof T['responses'],
> = ResponseOutput<T['responses'][TStatus]>;

/** The body that a handler returns for the given declared statuses. */
export type ServerInferResponseBody<
  T extends AppRoute,
  TStatus extends keyof T['responses'] = keyof T['responses'],
> = ResponseInput<T['responses'][TStatus]>;

/** The statuses that a route declares, within `TStatus`. */
export type InferResponseDefinedStatusCodes<
  T extends AppRoute,
  TStatus extends number = number,
> = Chosen<Covered<keyof T['responses']>, TStatus>;

/** The statuses that a route does not declare, within `TStatus`. */
export type InferResponseUndefinedStatusCodes<
  T extends AppRoute,
  TStatus extends number = number,
> = Extract<Undeclared<keyof T['responses']>, TStatus>;

/** The response that a client gets for the statuses within `TStatus` that a route does not declare. */
export type UndeclaredResponse<T extends AppRoute, TStatus extends number> = ClientInferResponses<
  T,
  InferResponseUndefinedStatusCodes<T, TStatus>,
  'ignore'
>;
