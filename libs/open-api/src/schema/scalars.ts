import type { Literal, NumericBounds, ShapeOf } from '@tenon/schema';
import { toJson, type JsonSchema } from '../json';

export type ScalarShape = ShapeOf<
  'string' | 'number' | 'bigint' | 'boolean' | 'date' | 'enum' | 'binary'
>;

const BOUNDS = [
  'minimum',
  'maximum',
  'exclusiveMinimum',
  'exclusiveMaximum',
  'multipleOf',
] as const;

const boundsOf = (bounds: NumericBounds): JsonSchema =>
  Object.fromEntries(
    BOUNDS.filter((key) => Number.isFinite(bounds[key])).map((key) => [key, bounds[key]]),
  );

function enumSchema(literals: Literal[]): JsonSchema {
  const values = [...new Set(toJson(literals))];
  const types = [...new Set(values.map((value) => typeof value))];
  const ofType = (type: string): JsonSchema => ({
    type,
    enum: values.filter((value) => typeof value === type),
  });
  if (types.length === 0) return { not: {} };
  return types.length === 1 ? ofType(types[0]!) : { oneOf: types.map(ofType) };
}

function stringSchema({
  minLength,
  maxLength,
  format,
  patterns = [],
  formatPattern,
}: ShapeOf<'string'>): JsonSchema {
  const [pattern, ...others] = patterns.filter((one) => one !== formatPattern);
  const allOf = others.length > 0 ? others.map((other) => ({ pattern: other })) : undefined;
  return { type: 'string', format, minLength, maxLength, pattern, allOf };
}

/** Bytes. 3.1 has no need of the `format`, but viewers and code generators still look for it. */
const binarySchema = (mediaTypes: string[] = []): JsonSchema => ({
  type: 'string',
  format: 'binary',
  contentMediaType: mediaTypes.length === 1 ? mediaTypes[0] : 'application/octet-stream',
});

/** The schema of a shape that holds no other, in JSON Schema 2020-12. */
export function scalarSchema(shape: ScalarShape): JsonSchema {
  switch (shape.kind) {
    case 'string':
      return stringSchema(shape);
    case 'number':
      return {
        type: shape.integer ? 'integer' : 'number',
        format: shape.format,
        ...boundsOf(shape),
      };
    case 'bigint':
      return { type: 'integer', format: shape.format ?? 'int64', ...boundsOf(shape) };
    case 'boolean':
      return { type: 'boolean' };
    case 'date':
      return { type: 'string', format: 'date-time' };
    case 'enum':
      return enumSchema(shape.values);
    case 'binary':
      return {
        ...binarySchema(shape.mediaTypes),
        minLength: shape.minBytes,
        maxLength: shape.maxBytes,
      };
  }
}
