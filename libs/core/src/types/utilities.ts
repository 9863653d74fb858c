/** Flattens an intersection into one object type. */
export type Prettify<T> = { [K in keyof T]: T[K] } & {};

/** The members of both types, with `U` winning where they share a key. */
export type Merge<T, U> = Omit<T, keyof U> & U;

/** `T` with its keys in lower case. */
export type LowercaseKeys<T> = Prettify<{
  [K in keyof T as K extends string ? Lowercase<K> : K]: T[K];
}>;

/** `T` with the keys `K` made optional; `K` may name keys that `T` lacks. */
export type PartialByLooseKeys<T, K> = Omit<T, K & keyof T> & Partial<Pick<T, K & keyof T>>;

/** `T` with each key that admits `undefined` made optional. */
export type UnknownOrUndefinedObjectValuesToOptionalKeys<T> = PartialByLooseKeys<
  T,
  { [K in keyof T]: undefined extends T[K] ? K : never }[keyof T]
>;

/** `T` without the properties of type `V`. */
export type Without<T, V> = {
  [K in keyof T as [Exclude<T[K], undefined>] extends [V] ? never : K]: T[K];
};

type Disagreeing<TMember, TUnion, K extends keyof TMember & keyof TUnion> = TMember extends unknown
  ? [TUnion[K]] extends [TMember[K]]
    ? never
    : K
  : never;

/** The properties that every member of a union has, with the same type. */
export type CommonAndEqual<T> = {
  [K in keyof T & PropertyKey as [Disagreeing<T, T, K>] extends [never] ? K : never]: T[K];
};
