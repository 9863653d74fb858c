/* eslint-disable @typescript-eslint/no-explicit-any -- these stand for Zod 3's types, without importing them */
import type { SchemaError } from '@tenon/schema';
import type { ZodTypeMember } from './standalone-schema';
import { keepExtraKeys } from './validate-sync';

type ZodResult = { success: true; data: any } | { success: false; error: SchemaError };

/** Zod 3's `ZodTypeAny`, as far as it can be said without Zod. */
type AnyZodType = Record<ZodTypeMember | '_input' | '_output' | '~standard', any> & {
  parse(data: unknown): any;
  parseAsync(data: unknown): Promise<any>;
  safeParse(data: unknown): ZodResult;
  safeParseAsync(data: unknown): Promise<ZodResult>;
} & Record<string, any>;

type AnyZodObject = AnyZodType & { shape: any; passthrough(): any; merge(other: any): any };

const hasMethod = (value: unknown, name: string): boolean =>
  typeof (value as Record<string, unknown> | null | undefined)?.[name] === 'function';

const withoutEffects = (schema: unknown): unknown =>
  hasMethod(schema, 'innerType') ? withoutEffects((schema as AnyZodType).innerType()) : schema;

/** @deprecated True for a Zod schema. Use `isStandardSchema`. */
export const isZodType = (value: unknown): value is AnyZodType => hasMethod(value, 'safeParse');

/** @deprecated True for a Zod object itself. */
export const isZodObjectStrict = (value: unknown): value is AnyZodObject =>
  hasMethod(value, 'passthrough');

/** @deprecated True for a Zod object, even a refined or transformed one. */
export const isZodObject = (value: unknown): value is AnyZodType =>
  isZodObjectStrict(withoutEffects(value));

/** @deprecated The shape of a Zod object, even a refined or transformed one. */
export function extractZodObjectShape<T extends object>(schema: T): any {
  const object = withoutEffects(schema);
  if (isZodObjectStrict(object)) return object.shape;
  throw new Error('Unknown zod object type');
}

/** @deprecated Merges two Zod objects. Given one it returns that, and given none it spreads both. */
export function zodMerge(a: unknown, b: unknown): {} {
  if (isZodObjectStrict(a)) return isZodObjectStrict(b) ? a.merge(b) : a;
  return isZodObjectStrict(b) ? b : { ...(a as object), ...(b as object) };
}

/** @deprecated Validates with a Zod schema; anything else lets the data pass. Use `validateIfSchema`. */
export function checkZodSchema(
  data: unknown,
  schema: unknown,
  { passThroughExtraKeys }: { passThroughExtraKeys?: boolean | undefined } = {},
): { success: true; data: unknown } | { success: false; error: SchemaError } {
  if (!isZodType(schema)) return { success: true, data };
  const result = schema.safeParse(data);
  if (!result.success) return { success: false, error: result.error };
  return {
    success: true,
    data: passThroughExtraKeys ? keepExtraKeys(data, result.data) : result.data,
  };
}
