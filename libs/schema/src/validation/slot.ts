/** What `c.type<T>()` is at run time. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- stands in for every plain type
export const ContractPlainTypeRuntimeSymbol: any = /* @__PURE__ */ Symbol.for('tenon.type');

/** The type of `c.noBody()`. Not a `unique symbol`, which users' declaration files could not name. */
export type ContractNoBodyType = symbol & { readonly '~noBody': true };

/** What `c.noBody()` is at run time. */
export const ContractNoBody = /* @__PURE__ */ Symbol.for('tenon.noBody') as ContractNoBodyType;

/** Carries a type with no validator. Its members exist only for the compiler, under Zod's names. */
export interface TypeCarrier<TInput, TOutput = TInput> {
  readonly '~plain': true;
  readonly _input: TInput;
  readonly _output: TOutput;
}

/** The type of `c.type<T>()`. An object type can still be indexed like `T`. */
export type ContractPlainType<T> = unknown extends T
  ? TypeCarrier<T>
  : [T] extends [object]
    ? T & TypeCarrier<T>
    : TypeCarrier<T>;

/** The type of `c.type<null>()`. */
export type ContractNullType = TypeCarrier<null>;

// Both are shallow on purpose: the full interfaces make the compiler resolve each schema's types.
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- code for any route sees any value
type ZodLike = { _output: any; safeParse: any };
type StandardLike = { '~standard': { version: 1; validate: unknown } };

/** A schema slot that holds no Standard Schema. */
export type ContractAnyTypeLegacy = ZodLike | TypeCarrier<unknown> | null;

/** A schema slot: Zod, any Standard Schema, `c.type<T>()` or `null`. */
export type ContractAnyType = ContractAnyTypeLegacy | StandardLike;

type StandardTypes = {
  '~standard': { version: 1; types?: { input: unknown; output: unknown } | undefined };
};

/** What a slot accepts. */
export type SchemaInputOrType<S> = S extends { _input: unknown }
  ? S['_input']
  : S extends StandardTypes
    ? NonNullable<S['~standard']['types']>['input']
    : S extends ContractNoBodyType
      ? undefined
      : S extends ZodLike
        ? S['_output']
        : S;

/** What a slot gives once it has validated. */
export type SchemaOutputOrType<S> = S extends { _output: unknown }
  ? S['_output']
  : S extends StandardTypes
    ? NonNullable<S['~standard']['types']>['output']
    : S extends ContractNoBodyType
      ? undefined
      : S;
