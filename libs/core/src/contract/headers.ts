import type { ContractAnyType } from '../schema/slot';
import { isSchema } from '../schema/validate';

/** Request headers: one object schema, or a schema for each name. `null` cancels an inherited name. */
export type HeadersDefinition = ContractAnyType | Record<string, ContractAnyType>;

interface Zod3Object {
  _def?: { typeName?: string };
  merge(other: unknown): unknown;
}

const isZod3Object = (definition: unknown): definition is Zod3Object =>
  (definition as Zod3Object)._def?.typeName === 'ZodObject';

/**
 * Lays a route's headers over its router's. Forms that cannot become one are kept as a list of
 * layers, outermost first, and servers enforce them all.
 */
export function mergeHeaders(base: unknown, own: unknown): unknown {
  if (!base || !own) return own ?? base;
  if (isZod3Object(base) && isZod3Object(own)) return base.merge(own);
  const layers = [base, own].flat();
  return layers.some(isSchema) ? layers : Object.assign({}, ...layers);
}
