import { isSchema, isZod3Object, type ContractAnyType } from '@tenon/schema';

/** Request headers: one object schema, or a schema for each name. `null` cancels an inherited name. */
export type HeadersDefinition = ContractAnyType | Record<string, ContractAnyType>;

/**
 * Lays a route's headers over its router's. Forms that cannot become one are kept as a list of
 * layers, outermost first, and servers enforce them all.
 */
export function mergeHeaders(base: unknown, own: unknown): unknown {
  if (!base || !own) return own ?? base;
  const layers = [base, own].flat() as unknown[];
  if (layers.every(isZod3Object)) return layers.reduce((merged, layer) => merged.merge(layer));
  return layers.some(isSchema) ? layers : { ...base, ...own };
}
