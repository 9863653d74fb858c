import type { ContractAnyType } from '../schema/slot';
import { isSchema } from '../schema/parse';

/** Request headers: one object schema, or a schema for each name. `null` cancels an inherited name. */
export type HeadersDefinition = ContractAnyType | Record<string, ContractAnyType>;

interface Zod3Object {
  _def?: { typeName?: string };
  merge(other: unknown): Zod3Object;
}

const isZod3Object = (definition: unknown): definition is Zod3Object =>
  (definition as Zod3Object)._def?.typeName === 'ZodObject';

/**
 * Lays a route's headers over its router's. Forms that cannot become one are kept as a list of
 * layers, outermost first, and servers enforce them all.
 */
export function mergeHeaders(base: unknown, own: unknown): unknown {
  if (!base || !own) return own ?? base;
  const layers = [base, own].flat();
  if (layers.every(isZod3Object)) return layers.reduce((merged, layer) => merged.merge(layer));
  return layers.some(isSchema) ? layers : { ...base, ...own };
}
