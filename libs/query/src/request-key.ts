import { apiKeyNames, credentialHeaders, type AnyCallArgs, type AppRoute } from '@tenon/core';
import { isSchema } from '@tenon/schema';

const lowerCase = (name: string): string => name.toLowerCase();

/**
 * Whether one layer of a route's `headers` declares a name. A layer that does not show its names,
 * such as `c.type`, is taken to declare what the types let through. Reading every kind of schema
 * would put the structure readers in each browser bundle.
 */
function declares(layer: unknown, name: string): boolean {
  if (!layer) return false;
  const { shape, entries } = layer as { shape?: unknown; entries?: unknown };
  const slots = isSchema(layer) ? (shape ?? entries) : layer;
  return typeof slots !== 'object' || Object.keys(slots!).map(lowerCase).includes(name);
}

function keyedHeaders(route: AppRoute, headers: object): object {
  const secret = credentialHeaders(route);
  const layers: unknown[] = [route.headers].flat();
  return Object.fromEntries(
    Object.entries(headers)
      .map(([name, value]) => [lowerCase(name), value] as const)
      .filter(([name]) => !secret.includes(name) && layers.some((layer) => declares(layer, name))),
  );
}

function keyedQuery(route: AppRoute, query: object): object {
  const secret = apiKeyNames(route, 'query');
  return Object.fromEntries(Object.entries(query).filter(([name]) => !secret.includes(name)));
}

/** JSON refuses a bigint, and writes `NaN` and `Infinity` as `null`. */
const keepDistinct = (_name: string, value: unknown): unknown =>
  typeof value === 'bigint' || (typeof value === 'number' && !isFinite(value)) ? `${value}` : value;

/**
 * The parts of a request that identify its query, as plain JSON, so that a key hashes, matches
 * filters and dehydrates the same everywhere. A part that holds nothing is left out.
 */
export function keyedParts(route: AppRoute, args: AnyCallArgs | undefined): object {
  const parts = {
    params: args?.params ?? {},
    query: keyedQuery(route, args?.query ?? {}),
    headers: keyedHeaders(route, args?.headers ?? {}),
  };
  const plain: Record<string, object> = JSON.parse(JSON.stringify(parts, keepDistinct));
  return Object.fromEntries(Object.entries(plain).filter(([, part]) => Object.keys(part).length));
}
