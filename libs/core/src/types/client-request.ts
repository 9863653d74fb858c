import type { ContractNoBodyType, SchemaInputOrType } from '@tenon/schema';
import type {
  ApiFetcherArgs,
  ClientArgs,
  FetchOptions,
  OverrideableClientArgs,
} from '../client/options';
import type { AppRoute, ContractRouter } from '../contract/route';
import type { HeadersInput } from './headers';
import type { ParamNames, ParamsOf } from './path-params';
import type { Merge, PartialByLooseKeys, Prettify } from './utilities';

/** What every call takes, whatever its route. */
export interface CallOptions {
  /** Headers outside the contract. `undefined` removes a base header. */
  extraHeaders?: Record<string, string | undefined>;
  fetchOptions?: FetchOptions;
  overrideClientOptions?: Partial<OverrideableClientArgs>;
  /** @deprecated Use `fetchOptions.cache`. */
  cache?: ApiFetcherArgs['cache'];
}

type NextOption = 'next' extends keyof FetchOptions ? Pick<ApiFetcherArgs, 'next'> : unknown;

/** `CallOptions`, with whatever else the client's fetcher declares in its argument. */
export type CallOptionsOf<TClientArgs> = TClientArgs extends { api: (args: infer Args) => unknown }
  ? CallOptions & NextOption & Omit<Args, keyof ApiFetcherArgs>
  : CallOptions & NextOption;

/** The names of the headers that a client adds by itself. */
export type BaseHeaderNames<TClientArgs> = TClientArgs extends { baseHeaders: infer Base }
  ? Lowercase<keyof Base & string>
  : never;

/** A part may be left out when it takes `undefined` or has nothing required. */
type Part<K extends string, V> = {} extends V
  ? { [P in K]?: V }
  : undefined extends V
    ? { [P in K]?: V }
    : { [P in K]: V };

/** A slot typed `any` passes every test, yet is in use. */
type UnusedPart<K extends string, TSlot> = unknown extends TSlot ? Part<K, TSlot> : unknown;

type PathPart<TNames> = [TNames] extends [never] ? unknown : Part<'params', ParamsOf<TNames>>;

type ParamsPart<TNames, TSlot> = [TSlot] extends [null | undefined]
  ? PathPart<TNames>
  : Part<'params', Prettify<Merge<ParamsOf<TNames>, NonNullable<SchemaInputOrType<TSlot>>>>>;

type QueryPart<TSlot> = [TSlot] extends [null]
  ? UnusedPart<'query', TSlot>
  : Part<'query', SchemaInputOrType<TSlot>>;

type EncodedBody<TMediaType> = TMediaType extends 'multipart/form-data'
  ? FormData
  : TMediaType extends 'application/x-www-form-urlencoded'
    ? string
    : TMediaType extends readonly (infer Listed)[]
      ? EncodedBody<Listed>
      : never;

type BodyPart<R, TSlot> = [TSlot] extends [ContractNoBodyType | null]
  ? UnusedPart<'body', TSlot>
  : 'contentType' extends keyof R
    ? Part<'body', SchemaInputOrType<TSlot> | EncodedBody<R['contentType']>>
    : Part<'body', SchemaInputOrType<TSlot>>;

type HeadersPart<TDeclared, TBaseNames> = Part<
  'headers',
  Prettify<
    PartialByLooseKeys<
      TDeclared,
      TBaseNames extends keyof TDeclared
        ? TBaseNames
        : string extends TBaseNames
          ? keyof TDeclared
          : never
    >
  >
> & { extraHeaders?: { [K in keyof TDeclared as string extends K ? never : K]?: never } };

/** The argument of a client's function for a route. */
export type CallArgs<R extends { path: string }, TBaseNames, TOptions> = Prettify<
  ('pathParams' extends keyof R
    ? ParamsPart<ParamNames<R['path']>, R['pathParams']>
    : PathPart<ParamNames<R['path']>>) &
    ('query' extends keyof R ? QueryPart<R['query']> : unknown) &
    ('body' extends keyof R ? BodyPart<R, R['body']> : unknown) &
    ('headers' extends keyof R ? HeadersPart<HeadersInput<R['headers']>, TBaseNames> : unknown) &
    TOptions
>;

type AnyClientArgs = Omit<ClientArgs, 'baseUrl'>;

/** What a client's function takes: a part with nothing required is optional. */
export type PartialClientInferRequest<
  TRoute extends AppRoute,
  TClientArgs extends AnyClientArgs = {},
> = TRoute extends unknown
  ? CallArgs<TRoute, BaseHeaderNames<TClientArgs>, CallOptionsOf<TClientArgs>>
  : never;

type PartName = 'params' | 'query' | 'body' | 'headers';

/** A part stays `undefined`-able only where its own schema says so. */
type RequiredPart<TArgs, TRoute, K extends keyof TArgs> = K extends ('query' | 'body') &
  keyof TRoute
  ? Exclude<TArgs[K], undefined> | SchemaInputOrType<TRoute[K]>
  : Exclude<TArgs[K], undefined>;

type WithPartsRequired<TArgs, TRoute> = Prettify<
  { [K in PartName & keyof TArgs]: RequiredPart<TArgs, TRoute, K> } & Omit<TArgs, PartName>
>;

/** A call's argument with every part that the route uses required, or a tree of them for a router. */
export type ClientInferRequest<
  T extends AppRoute | ContractRouter,
  TClientArgs extends AnyClientArgs = {},
> = T extends AppRoute
  ? WithPartsRequired<PartialClientInferRequest<T, TClientArgs>, T>
  : { [K in keyof T]: ClientInferRequest<Extract<T[K], AppRoute | ContractRouter>, TClientArgs> };
