import { StandardSchemaError } from '../errors/standard-schema-error';
import type { StandardSchemaV1 } from './standard-schema';

type ZodResult = { success: true; data: unknown } | { success: false; error: SchemaFailure };

/** A validator as it is at run time. Zod before 3.24 has no `~standard`. */
export interface RuntimeSchema extends Partial<StandardSchemaV1> {
  safeParse?(value: unknown): ZodResult;
  safeParseAsync?(value: unknown): Promise<ZodResult>;
  /** Present from Zod 4 on. */
  _zod?: unknown;
}

/** A `ZodError` from Zod 3, and a `StandardSchemaError` from every other validator. */
export type SchemaFailure = Error & StandardSchemaV1.FailureResult;

export type Validated = { value: unknown; error?: undefined } | { error: SchemaFailure };

/** Tells a validator from `c.type`, `c.noBody()`, `null` and a record of header schemas. */
export const isSchema = (slot: unknown): slot is RuntimeSchema =>
  !!(slot as RuntimeSchema | undefined)?.['~standard'] ||
  typeof (slot as RuntimeSchema | undefined)?.safeParse === 'function';

export const fromZodResult = (schema: RuntimeSchema, result: ZodResult): Validated =>
  result.success
    ? { value: result.data }
    : { error: schema._zod ? new StandardSchemaError(result.error.issues) : result.error };

export const fromStandardResult = (result: StandardSchemaV1.Result<unknown>): Validated =>
  result.issues ? { error: new StandardSchemaError(result.issues) } : { value: result.value };

/**
 * Validates with any schema, running each check once. Zod's own `~standard` would try a synchronous
 * pass first, and abandon the promise of an asynchronous check.
 */
export const validateAsync = async (schema: RuntimeSchema, value: unknown): Promise<Validated> =>
  schema.safeParseAsync
    ? fromZodResult(schema, await schema.safeParseAsync(value))
    : fromStandardResult(await schema['~standard']!.validate(value));

/** The slot's output, or the value itself where the slot has no validator. Throws the failure. */
export async function parseAsync(slot: unknown, value: unknown): Promise<unknown> {
  if (!isSchema(slot)) return value;
  const result = await validateAsync(slot, value);
  if (result.error) throw result.error;
  return result.value;
}
