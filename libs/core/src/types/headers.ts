import type { SchemaInputOrType, SchemaOutputOrType, TypeCarrier } from '@tenon/schema';
import type {
  LowercaseKeys,
  Merge,
  Prettify,
  UnknownOrUndefinedObjectValuesToOptionalKeys,
} from './utilities';

type WholeObject = { _output: unknown } | { '~standard': unknown };

type Declared<TRecord> = {
  [K in keyof TRecord as TRecord[K] extends null ? never : Lowercase<K & string>]: TRecord[K];
};

type Inputs<TRecord> = { [K in keyof TRecord]: SchemaInputOrType<TRecord[K]> };
type Outputs<TRecord> = { [K in keyof TRecord]: SchemaOutputOrType<TRecord[K]> };

/** What a sender gives for a definition of headers, by lower-case name. */
export type HeadersInput<H> = H extends WholeObject
  ? LowercaseKeys<NonNullable<SchemaInputOrType<H>>>
  : H extends object
    ? Prettify<UnknownOrUndefinedObjectValuesToOptionalKeys<Inputs<Declared<H>>>>
    : {};

/** What a receiver gets for a definition of headers, by lower-case name. */
export type HeadersOutput<H> = H extends WholeObject
  ? LowercaseKeys<NonNullable<SchemaOutputOrType<H>>>
  : H extends object
    ? Prettify<Outputs<Declared<H>>>
    : {};

/** The header object that a client sends to a route; `undefined` where it declares none. */
export type InferHeadersInput<TRoute, H = TRoute[keyof TRoute & 'headers']> = [H] extends [never]
  ? undefined
  : HeadersInput<H>;

/** The declared headers that a route's handler gets. */
export type InferHeadersOutput<TRoute, H = TRoute[keyof TRoute & 'headers']> = [H] extends [never]
  ? {}
  : HeadersOutput<H>;

type NamesIn<H> = H extends WholeObject ? keyof HeadersInput<H> : Lowercase<keyof H & string>;

type MergeRecords<TBase, TOwn> = Prettify<
  { [K in keyof TBase as Lowercase<K & string> extends NamesIn<TOwn> ? never : K]: TBase[K] } & {
    [K in keyof TOwn as TOwn[K] extends null ? never : K]: TOwn[K];
  }
>;

type MergeLayers<TBase, TOwn> = TypeCarrier<
  Prettify<Omit<HeadersInput<TBase>, NamesIn<TOwn>> & HeadersInput<TOwn>>,
  Prettify<Omit<HeadersOutput<TBase>, NamesIn<TOwn>> & HeadersOutput<TOwn>>
>;

type Zod3Object = {
  _def: { typeName: 'ZodObject' };
  _input: unknown;
  _output: unknown;
  shape: unknown;
};

/** What Zod 3's `merge` changes in the route's own schema. */
export interface MergedZodObject<TShape, TInput, TOutput> {
  readonly shape: TShape;
  readonly _input: TInput;
  readonly _output: TOutput;
  parse(data: unknown): TOutput;
}

type MergeZodObjects<TBase extends Zod3Object, TOwn extends Zod3Object> = MergedZodObject<
  Prettify<Merge<TBase['shape'], TOwn['shape']>>,
  Prettify<Merge<TBase['_input'], TOwn['_input']>>,
  Prettify<Merge<TBase['_output'], TOwn['_output']>>
> &
  TOwn;

/** A router's `baseHeaders` with a route's `headers` laid over them. */
export type MergeHeadersWithLegacySupport<TBase, TOwn> = TOwn extends null | undefined
  ? TBase
  : TBase extends null | undefined
    ? TOwn
    : [TBase, TOwn] extends [infer Base extends Zod3Object, infer Own extends Zod3Object]
      ? MergeZodObjects<Base, Own>
      : [Extract<TBase | TOwn, WholeObject>] extends [never]
        ? MergeRecords<TBase, TOwn>
        : MergeLayers<TBase, TOwn>;
