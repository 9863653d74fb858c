import type { SchemaInputOrType, SchemaOutputOrType } from '@tenon/schema';

/** A length of time, such as `'100ms'`, `'30s'`, `'5m'`, `'1h'` or `'7d'`. */
export type Duration = `${number}${'ms' | 's' | 'm' | 'h' | 'd'}`;

/** Where a derived field is computed. */
export type Layer = 'origin' | 'edge' | 'client';

type Scalar =
  'string' | 'number' | 'boolean' | 'Date' | 'URL' | `URL<optimized:${number}x${number}>`;

/** A type by name. `?` makes it optional, ` | null` nullable and `[]` a list. */
export type TypeString = Scalar | `${Scalar}${'?' | ' | null' | '[]'}`;

type SchemaLike = { readonly '~standard': { readonly version: 1; readonly validate: unknown } };

/** A field that is computed from others; the result of `derive`. */
export interface DerivedField<T = unknown> {
  readonly '~derive': (context: never) => T;
  readonly options: DeriveOptions;
}

/** The options of `derive`. */
export interface DeriveOptions {
  /** Default `'origin'`. A dependency on a later layer moves the field to that layer. */
  preferredLayer?: Layer;
  /** The paths that it reads. They are checked at once, and it refreshes when they do. */
  dependencies?: readonly string[];
  /** Describes the value for OpenAPI and mocks. A server's value that holds a `Date` needs it. */
  type?: PlainField;
}

/** A field that is not derived, and has no derived field in it. */
export type PlainField = TypeString | SchemaLike | PlainShape | readonly [PlainField];

/** The shape of `params` or `input`. */
export interface PlainShape {
  readonly [name: string]: PlainField;
}

/** One field: a type string, a Standard Schema, a derived field, an object, or `[item]` for a list. */
export type Field = TypeString | SchemaLike | DerivedField | ContractShape | readonly [Field];

/** The data that a contract declares. */
export interface ContractShape {
  readonly [name: string]: Field;
}

/** `data` is what a component reads, and `given` what a resolver or a caller supplies. */
type Side = 'data' | 'given';

type Named<T> = T extends 'number'
  ? number
  : T extends 'boolean'
    ? boolean
    : T extends 'Date'
      ? Date
      : string;

type ListOf<T, TSide extends Side> = TSide extends 'data' ? T[] : readonly T[];

type ValueOf<T, TSide extends Side> = T extends string
  ? T extends `${infer Name}[]`
    ? ListOf<Named<Name>, TSide>
    : T extends `${infer Name}?`
      ? Named<Name> | undefined
      : T extends `${infer Name} | null`
        ? Named<Name> | null
        : Named<T>
  : T extends SchemaLike
    ? TSide extends 'data'
      ? SchemaOutputOrType<T>
      : SchemaInputOrType<T>
    : T extends DerivedField<infer Value>
      ? Value
      : T extends readonly [infer Item]
        ? ListOf<ValueOf<Item, TSide>, TSide>
        : ObjectOf<T, TSide>;

type Presence<T, TSide extends Side> = T extends DerivedField
  ? TSide extends 'data'
    ? 'required'
    : 'absent'
  : T extends string | SchemaLike
    ? undefined extends ValueOf<T, TSide>
      ? 'optional'
      : 'required'
    : 'required';

type Flat<T> = { [K in keyof T]: T[K] } & {};

type ObjectOf<T, TSide extends Side> = Flat<
  {
    -readonly [K in keyof T as Presence<T[K], TSide> extends 'required' ? K : never]: ValueOf<
      T[K],
      TSide
    >;
  } & {
    -readonly [K in keyof T as Presence<T[K], TSide> extends 'optional' ? K : never]?: ValueOf<
      T[K],
      TSide
    >;
  }
>;

/** The dotted paths of a shape. A list or a schema is one field. */
export type FieldPath<T> = string extends keyof T
  ? string
  : {
      [K in keyof T & string]: T[K] extends string | SchemaLike | DerivedField | readonly unknown[]
        ? K
        : K | `${K}.${FieldPath<T[K]>}`;
    }[keyof T & string];

/** What a late reply becomes: the last good value, or a 504. */
export type FallbackStrategy = 'cachedVersion' | 'error';

/** An upper bound on a time; the result of `max`. */
export interface TimeLimit {
  readonly max: Duration;
  readonly fallback?: FallbackStrategy;
}

/** What the server is held to. */
export interface Constraints {
  latency?: TimeLimit;
  /** The age past which no stored value is served, not even as a fallback. */
  freshness?: Duration | TimeLimit;
  /** The share of requests that must get data, such as `'99.9%'`. */
  availability?: `${number}%`;
}

/** How each field stays fresh. An object's path stands for all its fields. */
export interface Reactivity<TPath extends string = string> {
  realtime?: readonly TPath[];
  static?: readonly TPath[];
  polling?: readonly { field: TPath; interval: Duration }[];
  eventDriven?: readonly { field: TPath; on: readonly string[] }[];
}

/** A contract's version, and the way from older ones. */
export interface Versioning<TPath extends string = string> {
  version: string;
  /** Fields that OpenAPI marks as deprecated. */
  deprecated?: readonly TPath[];
  /** Turns the JSON of an older version into this version's data. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- the old shape is declared nowhere
  migration?: (data: any, fromVersion: string) => unknown;
}

/** The argument of `contract`. */
export interface ContractDefinition<
  TName extends string = string,
  TShape = ContractShape,
  TParams = PlainShape | undefined,
  TInput = PlainShape | undefined,
> {
  /** Names the route, `/contracts/NAME`. */
  name: TName;
  /** What the data is for. */
  intent?: string;
  /** What picks the data. It travels in the query. Default: any names, as strings. */
  params?: TParams;
  /** What a mutation takes beside `params`. It travels in the body. */
  input?: TInput;
  shape: TShape;
  constraints?: Constraints;
  reactivity?: Reactivity<FieldPath<TShape>>;
  versioning?: Versioning<FieldPath<TShape>>;
}

/** The types that a contract implies. */
export interface ContractTypes {
  data: unknown;
  resolved: unknown;
  params: object;
  parsedParams: object;
  input: unknown;
  parsedInput: unknown;
}

/** The types of one declaration. Exported so that declaration files can name it. */
export interface TypesOf<TShape, TParams, TInput> {
  data: ObjectOf<TShape, 'data'>;
  resolved: ObjectOf<TShape, 'given'>;
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- `string` would add `undefined` to each name under `noUncheckedIndexedAccess`
  parsedParams: TParams extends object ? ObjectOf<TParams, 'data'> : Record<string, any>;
  params: TParams extends object ? ObjectOf<TParams, 'given'> : Record<string, string>;
  input: TInput extends object ? ObjectOf<TInput, 'given'> : unknown;
  parsedInput: TInput extends object ? ObjectOf<TInput, 'data'> : unknown;
}
