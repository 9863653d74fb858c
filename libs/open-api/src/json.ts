import { isPlainObject } from '@tenon/schema';

/** A schema in the making. openapi3-ts types only the keywords of OpenAPI 3.0. */
export type JsonSchema = Record<string, unknown>;

export const mapValues = <T, U>(
  record: Record<string, T>,
  map: (value: T, key: string) => U,
): Record<string, U> =>
  Object.fromEntries(Object.entries(record).map(([key, value]) => [key, map(value, key)]));

/** The same object without its `undefined` members. */
export function compact<T extends object>(object: T): T {
  for (const key in object) if (object[key] === undefined) delete object[key];
  return object;
}

/** A deep copy that `JSON.stringify` can write: dates become text and bigints numbers. */
export function toJson<T>(value: T): T;
export function toJson(value: unknown): unknown {
  if (value instanceof Date) return value.toJSON();
  if (typeof value === 'bigint') return Number(value);
  if (Array.isArray(value)) return value.map(toJson);
  return isPlainObject(value) ? mapValues(value, toJson) : value;
}

/** Whether two JSON values are equal, whatever the order of their keys. */
export function sameJson(a: unknown, b: unknown): boolean {
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return a === b;
  if (Array.isArray(a) !== Array.isArray(b)) return false;
  return Object.keys({ ...a, ...b }).every((key) =>
    sameJson((a as JsonSchema)[key], (b as JsonSchema)[key]),
  );
}

/** Lays one schema over another, at every depth. Arrays are replaced. */
export function mergeSchemas(base: JsonSchema, over: JsonSchema): JsonSchema {
  return {
    ...base,
    ...mapValues(over, (value, key) => {
      const under = base[key];
      if (!isPlainObject(under) || !isPlainObject(value)) return value;
      // A reference is filled in later, so it must not be copied.
      return typeof under.$ref === 'string'
        ? { allOf: [under], ...value }
        : mergeSchemas(under, value);
    }),
  };
}
