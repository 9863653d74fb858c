// The fields of an object schema as schemas of their own, for a route that overrides some of them.
import { isSchema, type RuntimeSchema } from '../validation/validate';

type Fields = Record<string, unknown>;

interface Zod {
  _def?: Fields & { schema?: Zod; in?: Zod };
  _zod?: unknown;
  shape?: Record<string, { catch?(value: undefined): { optional(): unknown } }>;
  constructor: new (def: Fields) => RuntimeSchema;
}

/** A copy of a Zod object that takes anything under some keys, and keeps its refinements. */
export function ignoringFields(schema: object, names: string[]): RuntimeSchema | undefined {
  const { _def: def, _zod: isZod4, shape, constructor: Schema } = schema as Zod;
  if (!def) return undefined;
  if (!shape) {
    const key = def.schema ? 'schema' : 'in';
    const inner = def[key] && ignoringFields(def[key], names);
    return inner && new Schema({ ...def, [key]: inner });
  }
  const fields: Fields = { ...shape };
  for (const name of names) fields[name] = shape[name]?.catch?.(undefined).optional();
  return new Schema({ ...def, shape: isZod4 ? fields : () => fields });
}

interface OtherObject {
  shape?: Fields;
  entries?: Fields;
  get?(name: string): unknown;
  _zod?: { def: { checks?: unknown[] } };
  json?: { predicate?: unknown };
  pipe?: unknown;
}

/** The schema of one field of a Zod Mini, Valibot or ArkType object. */
export function fieldOf(schema: object, name: string): RuntimeSchema | undefined {
  const object = schema as OtherObject;
  const field = (object.shape ?? object.entries)?.[name] ?? object.get?.(name);
  return isSchema(field) ? field : undefined;
}

/** Whether such an object has a check on the whole, which runs only once every field has passed. */
export function checksTheWhole(schema: object): boolean {
  const { _zod, json, pipe } = schema as OtherObject;
  return Boolean(_zod?.def.checks?.length || json?.predicate || Array.isArray(pipe));
}
