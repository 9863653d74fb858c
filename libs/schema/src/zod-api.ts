// What contracts and ts-rest's helpers need of Zod itself, beyond a verdict and a shape.
import type { RuntimeSchema, SchemaResult, StandardSchemaV1 } from './validation';

interface ZodObject {
  shape: unknown;
  merge(other: unknown): ZodObject;
  innerType(): unknown;
  _def?: { typeName?: string };
}

const hasMethod = (value: unknown, name: string): boolean =>
  typeof (value as Record<string, unknown> | null | undefined)?.[name] === 'function';

export const isZod = (value: unknown): value is RuntimeSchema => hasMethod(value, 'safeParse');

export const isZodObject = (value: unknown): value is ZodObject => hasMethod(value, 'passthrough');

export const isZod3Object = (value: unknown): value is ZodObject =>
  (value as ZodObject | null)?._def?.typeName === 'ZodObject';

/** The object in a Zod schema, under any of Zod 3's refinements and transforms. */
export function zodObjectIn(schema: unknown): ZodObject | undefined {
  if (hasMethod(schema, 'innerType')) return zodObjectIn((schema as ZodObject).innerType());
  return isZodObject(schema) ? schema : undefined;
}

/** Zod's own result, whose error is a `ZodError` in every version. */
export const runZod = (schema: RuntimeSchema, value: unknown): SchemaResult =>
  schema.safeParse!(value);

/** What a Zod 3 schema hands to a schema inside it. */
interface Zod3Input {
  data: unknown;
  path: (string | number)[];
  parent: { common: { issues: unknown[] } };
}

/** The members by which Zod 3 runs a schema that stands in one of its objects, arrays or unions. */
export function nestableInZod3(
  validate: (value: unknown, path: Zod3Input['path']) => StandardSchemaV1.Result<unknown>,
): object {
  function parse({ data, path, parent }: Zod3Input): object {
    const result = validate(data, path);
    if (!result.issues) return { status: 'valid', value: result.value };
    parent.common.issues.push(...result.issues);
    return { status: 'aborted' };
  }
  return {
    _parse: parse,
    _parseSync: parse,
    _parseAsync: async (input: Zod3Input) => parse(input),
  };
}
