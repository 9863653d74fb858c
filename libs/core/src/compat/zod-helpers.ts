/* eslint-disable @typescript-eslint/no-explicit-any -- these stand for Zod 3's types, without importing them */
import {
  isZod,
  isZodObject as isBareZodObject,
  runZod,
  zodObjectIn,
  type SchemaError,
} from '@tenon/schema';
import type { ZodTypeMember } from './standalone-schema';

type ZodResult = { success: true; data: any } | { success: false; error: SchemaError };

/** Zod 3's `ZodTypeAny`, as far as it can be said without Zod. */
type AnyZodType = Record<ZodTypeMember | '_input' | '_output' | '~standard', any> & {
  parse(data: unknown): any;
  parseAsync(data: unknown): Promise<any>;
  safeParse(data: unknown): ZodResult;
  safeParseAsync(data: unknown): Promise<ZodResult>;
} & Record<string, any>;

type AnyZodObject = AnyZodType & { shape: any; passthrough(): any; merge(other: any): any };

/** A schema's output laid over its input, so that the keys it stripped are kept. */
export const keepExtraKeys = (input: unknown, output: unknown): unknown =>
  typeof input === 'object' && output ? { ...input, ...output } : output;

/** @deprecated True for a Zod schema. Use `isStandardSchema`. */
export const isZodType = (value: unknown): value is AnyZodType => isZod(value);

/** @deprecated True for a Zod object itself. */
export const isZodObjectStrict = (value: unknown): value is AnyZodObject => isBareZodObject(value);

/** @deprecated True for a Zod object, even a refined or transformed one. */
export const isZodObject = (value: unknown): value is AnyZodType =>
  zodObjectIn(value) !== undefined;

/** @deprecated The shape of a Zod object, even a refined or transformed one. */
export function extractZodObjectShape<T extends object>(schema: T): any {
  const object = zodObjectIn(schema);
  if (object) return object.shape;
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
  if (!isZod(schema)) return { success: true, data };
  const { error, data: output } = runZod(schema, data);
  if (error) return { success: false, error: error as SchemaError };
  return { success: true, data: passThroughExtraKeys ? keepExtraKeys(data, output) : output };
}
