import { isZod, validateSync, type StandardSchemaV1 } from '@tenon/schema';
import { isZodObjectStrict, zodMerge } from './zod-helpers';

const LEGACY_ZOD_VENDOR = 'zod-ts-rest-polyfill';

/** True for a Standard Schema of version 1. */
export function isStandardSchema(schema: unknown): schema is StandardSchemaV1 {
  const standard = (schema as Partial<StandardSchemaV1> | null | undefined)?.['~standard'];
  return standard?.version === 1 && typeof standard.validate === 'function';
}

/** A Standard Schema as it is, a Zod schema from before 3.24 as one, and `null` for anything else. */
export function parseAsStandardSchema(schema: unknown): StandardSchemaV1 | null {
  if (isStandardSchema(schema)) return schema;
  if (!isZod(schema)) return null;
  const standard: StandardSchemaV1.Props = {
    version: 1,
    vendor: LEGACY_ZOD_VENDOR,
    validate(value) {
      const result = validateSync(schema, value);
      return result.error ? { issues: result.error.issues } : result;
    },
  };
  // It inherits from the schema, which stays as it was.
  return Object.create(schema, { '~standard': { value: standard } });
}

/** True when `parseAsStandardSchema` had to adapt every one of these schemas. */
export const areAllSchemasLegacyZod = (schemas: (StandardSchemaV1 | null | undefined)[]): boolean =>
  schemas.every((schema) => !schema || schema['~standard'].vendor === LEGACY_ZOD_VENDOR);

/**
 * A schema that runs both, joins their issues and merges their outputs, with `b` winning. Two
 * objects of Zod before 3.24 are merged by Zod, so that a strict one knows the other's keys.
 */
export function combineStandardSchemas(a: StandardSchemaV1, b: StandardSchemaV1): StandardSchemaV1 {
  if (areAllSchemasLegacyZod([a, b]) && [a, b].every(isZodObjectStrict)) {
    return parseAsStandardSchema(zodMerge(a, b))!;
  }
  return {
    '~standard': {
      version: 1,
      vendor: 'ts-rest-combined',
      validate(value) {
        const [first, second] = [validateSync(a, value), validateSync(b, value)];
        return first.error || second.error
          ? { issues: [...(first.error?.issues ?? []), ...(second.error?.issues ?? [])] }
          : { value: { ...(first.value as object), ...(second.value as object) } };
      },
    },
  };
}
