import type { SchemaInputOrType, SchemaOutputOrType } from '@tenon/schema';
import type { Without } from '../types/utilities';

/** @deprecated Use `SchemaOutputOrType`. */
export type ZodInferOrType<T> = SchemaOutputOrType<T>;

/** @deprecated Use `SchemaInputOrType`. */
export type ZodInputOrType<T> = SchemaInputOrType<T>;

/** The properties of `T` that are of type `V`. */
export type With<T, V> = Omit<T, keyof Without<T, V>>;

/** `T` without the properties of type `unknown`. */
export type WithoutUnknown<T> = { [K in keyof T as unknown extends T[K] ? never : K]: T[K] };

/** `undefined` for `unknown`; any other type as it is. */
export type UnknownToUndefined<T> = unknown extends T ? undefined : T;

/** `T` with the keys `K` made optional. */
export type PartialBy<T, K extends keyof T> = Omit<T, K> & Partial<Pick<T, K>>;

/** `TYes` for an object type with nothing required, and otherwise `TNo`. */
export type IfAllPropertiesOptional<T, TYes, TNo> =
  T extends Record<string, unknown> ? ({} extends T ? TYes : TNo) : TNo;

/** Whether `T` is an object type with nothing required. */
export type AreAllPropertiesOptional<T> = IfAllPropertiesOptional<T, true, false>;

/** `T` with each of `TKeys` made optional where its value has nothing required. */
export type OptionalIfAllOptional<T, TKeys extends keyof T = keyof T> = PartialBy<
  T,
  { [K in TKeys]-?: AreAllPropertiesOptional<T[K]> extends true ? K : never }[TKeys]
>;

type NarrowMembers<T> =
  | (T extends string | number | bigint | boolean | ((...args: never) => unknown) ? T : never)
  | (T extends [] ? [] : never)
  | { [K in keyof T]: K extends 'description' ? T[K] : Narrow<T[K]> };

/** As a parameter's type, makes the compiler infer `T` with its literals. Schemas are left alone. */
export type Narrow<T> = T extends [] | { '~standard': unknown } | { _output: unknown }
  ? T
  : NarrowMembers<T>;

/** `T`, told apart from other types of the same structure by `TTag`. */
export type Opaque<T, TTag = unknown> = T & { readonly '~tag': TTag };

/** The type inside an `Opaque`. */
export type UnwrapOpaque<T extends Opaque<unknown>> =
  T extends Opaque<infer Inner, T['~tag']> ? Inner : T;

/** Whether `T` is assignable to `U`. */
export type Extends<T, U> = T extends U ? true : false;

/** Both of two boolean types. */
export type And<A extends boolean, B extends boolean> = A extends true ? B : false;

/** Either of two boolean types. */
export type Or<A extends boolean, B extends boolean> = A extends true ? true : B;

/** The opposite of a boolean type. */
export type Not<A extends boolean> = A extends true ? false : true;
