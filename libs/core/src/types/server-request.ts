import type { ContractNoBodyType, SchemaOutputOrType, TypeCarrier } from '@tenon/schema';
import type { AppRoute, ContractRouter } from '../contract/route';
import type { HeadersOutput } from './headers';
import type { ParamNames, ParamsOf } from './path-params';
import type { Merge, Prettify, Without } from './utilities';

// Each part is chosen by whether its key is present, never by its value, so that a schema's type
// is worked out only when a handler reads it.

type PathPart<TNames> = [TNames] extends [never] ? unknown : { params: ParamsOf<TNames> };

type ParamsPart<TNames, TSlot> = [TSlot] extends [null | undefined]
  ? PathPart<TNames>
  : { params: Prettify<Merge<ParamsOf<TNames>, NonNullable<SchemaOutputOrType<TSlot>>>> };

type QueryPart<TSlot> = { query: SchemaOutputOrType<TSlot> };

/** Without a validator, an upload is left to the framework's own parser, which keeps files apart. */
type BodyPart<R, TSlot> = [TSlot] extends [ContractNoBodyType]
  ? unknown extends TSlot // `any` passes every test
    ? { body: TSlot }
    : unknown
  : R extends { contentType: 'multipart/form-data'; body: TypeCarrier<unknown> }
    ? { body: Without<SchemaOutputOrType<TSlot>, File | File[]> }
    : { body: SchemaOutputOrType<TSlot> };

type HeadersPart<TDeclared, THostHeaders> = {
  headers: [THostHeaders] extends [never]
    ? TDeclared
    : Prettify<TDeclared & Omit<THostHeaders, keyof TDeclared>>;
};

type HostHeadersPart<THostHeaders> = [THostHeaders] extends [never]
  ? unknown
  : { headers: THostHeaders };

/** The validated parts of a request. `ServerInferRequest` is the same, flattened. */
export type RequestParts<R extends { path: string }, THostHeaders> = ('pathParams' extends keyof R
  ? ParamsPart<ParamNames<R['path']>, R['pathParams']>
  : PathPart<ParamNames<R['path']>>) &
  ('query' extends keyof R ? QueryPart<R['query']> : unknown) &
  ('body' extends keyof R ? BodyPart<R, R['body']> : unknown) &
  ('headers' extends keyof R
    ? HeadersPart<HeadersOutput<R['headers']>, THostHeaders>
    : HostHeadersPart<THostHeaders>);

/** What a route's handler gets, or a tree of the same for a router. */
export type ServerInferRequest<
  T extends AppRoute | ContractRouter,
  TServerHeaders = never,
> = T extends AppRoute
  ? Prettify<RequestParts<T, TServerHeaders>>
  : {
      [K in keyof T]: ServerInferRequest<Extract<T[K], AppRoute | ContractRouter>, TServerHeaders>;
    };
