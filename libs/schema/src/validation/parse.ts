import type { MaybePromise } from '../maybe-promise';
import type { StandardSchemaV1 } from './standard-schema';

/** A `ZodError` from Zod 3, and a `StandardSchemaError` from every other validator. */
export type SchemaFailure = Error & StandardSchemaV1.FailureResult;

/** Zod gives `data` or `error`, and a Standard Schema `value` or `issues`. */
export interface SchemaResult {
  data?: unknown;
  error?: SchemaFailure;
  value?: unknown;
  issues?: readonly StandardSchemaV1.Issue[];
}

/** A validator as it is at run time. Zod before 3.24 has no `~standard`. */
export interface RuntimeSchema extends Partial<StandardSchemaV1> {
  safeParse?(value: unknown): SchemaResult;
  safeParseAsync?(value: unknown): Promise<SchemaResult>;
  /** Present from Zod 4 on. */
  _zod?: unknown;
}

/** Tells a validator from `c.type`, `c.noBody()`, `null` and a record of header schemas. */
export const isSchema = (slot: unknown): slot is RuntimeSchema =>
  !!((slot as RuntimeSchema)?.['~standard'] ?? (slot as RuntimeSchema)?.safeParse);

/** Zod's own `~standard` would try a synchronous pass first, and abandon an async check's promise. */
export const runAsync = (schema: RuntimeSchema, value: unknown): MaybePromise<SchemaResult> =>
  schema.safeParseAsync?.(value) ?? schema['~standard']!.validate(value);
