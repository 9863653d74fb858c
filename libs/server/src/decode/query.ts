import type { ArrayFormat } from '@tenon/core';
import { planDateRevival, planTextCoercion, readShape, type Coercion } from '@tenon/schema';
import type { ResolvedLimits } from '../limits';
import { planFields } from './field-plan';
import { parseJsonOrText } from './json';
import { adoptFields, hasBareItems, parseUrlEncoded } from './url-encoded';

export interface QueryPlan {
  /** Reads a query, given without its `?`. Values stay text, or are decoded under `jsonQuery`. */
  parse(search: string): Record<string, unknown>;
  /** The same result, from the query that a framework has parsed. */
  fromHost(query: object): Record<string, unknown>;
  coerce?: Coercion;
}

/** On a query's schema whose callers never write JSON: what to tell whoever turns `jsonQuery` on. */
export const TEXT_QUERY = /* @__PURE__ */ Symbol.for('tenon.textQuery');

export function planQuery(
  route: { query?: unknown; arrayFormat?: ArrayFormat },
  { jsonQuery, limits }: { jsonQuery?: boolean; limits: ResolvedLimits },
): QueryPlan {
  const objection: string | undefined = Object(route.query)[TEXT_QUERY];
  if (jsonQuery && objection) throw new TypeError(objection);
  const shape = readShape(route.query, 'input');
  const commas = !jsonQuery && route.arrayFormat === 'comma';
  const fields = planFields(shape, { part: 'query', limits, commas });
  if (!jsonQuery) {
    return {
      parse: (search) => (search ? parseUrlEncoded(search, fields) : {}),
      fromHost: (query) => adoptFields(query, fields),
      coerce: planTextCoercion(shape, { bareItems: hasBareItems(route.arrayFormat) }),
    };
  }

  const decodeValues = (query: Record<string, unknown>): Record<string, unknown> => {
    for (const [key, value] of Object.entries(query)) {
      if (typeof value === 'string') query[key] = parseJsonOrText(value, limits.depth, 'query');
    }
    return query;
  };
  return {
    parse: (search) => decodeValues(parseUrlEncoded(search, fields)),
    fromHost: (query) => decodeValues(adoptFields(query, fields)),
    coerce: planDateRevival(shape, { bigints: true }),
  };
}
