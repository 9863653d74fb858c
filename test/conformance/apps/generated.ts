// Routes whose schemas come from a fixed seed, so that a separately built server has the same ones.
import type { AppRoute } from 'tenon-rest';
import { implement } from 'tenon-rest/server';
import * as v from 'valibot';
import { z } from 'zod';
import { z as z3 } from 'zod3';
import { echo, echoed } from './observe';

type Scalar = 'string' | 'number' | 'boolean' | 'date' | 'bigint';
export type Spec = Scalar | { items: Spec } | { optional: Spec } | { fields: Record<string, Spec> };
export type Carrier = 'query' | 'json' | 'form' | 'multipart';

let state = 20_240_229;
function pick<T>(choices: readonly T[]): T {
  state = (state * 48_271) % 2_147_483_647;
  return choices[state % choices.length]!;
}

function objectSpec(scalars: Scalar[], depth: number, names: string[]): Spec {
  const entries = names.map((name, index) => {
    const spec = anySpec(scalars, depth);
    // The first is required, since only JSON can carry an empty object.
    return [name, index && pick([false, false, true]) ? { optional: spec } : spec];
  });
  return { fields: Object.fromEntries(entries) };
}

function anySpec(scalars: Scalar[], depth: number): Spec {
  const kind = depth ? pick(['scalar', 'scalar', 'array', 'object', 'array']) : 'scalar';
  if (kind === 'scalar') return pick(scalars);
  return kind === 'array'
    ? { items: anySpec(scalars, depth - 1) }
    : objectSpec(scalars, depth - 1, ['x', 'y']);
}

function toSchema(spec: Spec, library: any): any {
  if (typeof spec === 'string') return library[spec]();
  if ('items' in spec) return library.array(toSchema(spec.items, library));
  if ('optional' in spec) return library.optional(toSchema(spec.optional, library));
  const entries = Object.entries(spec.fields).map(([key, item]) => [key, toSchema(item, library)]);
  return library.object(Object.fromEntries(entries));
}

const CONTENT_TYPES = {
  json: 'application/json',
  form: 'application/x-www-form-urlencoded',
  multipart: 'multipart/form-data',
};

export const generatedCases = (['query', 'json', 'form', 'multipart'] as const).flatMap((carrier) =>
  Object.entries({ zod4: z, zod3: z3, valibot: v }).map(([validator, library]) => {
    const scalars: Scalar[] = ['string', 'number', 'boolean', 'date'];
    if (carrier === 'query' || carrier === 'form') scalars.push('bigint');
    const spec = objectSpec(scalars, 2, ['a', 'b', 'c', 'd', 'e f', 'é']);
    const schema = toSchema(spec, library);
    const name = `${carrier}-${validator}`;
    const part =
      carrier === 'query'
        ? { method: 'GET', query: schema }
        : { method: 'POST', contentType: CONTENT_TYPES[carrier], body: schema };
    const route = { ...part, path: `/generated/${name}`, responses: echoed } as AppRoute;
    return { name, carrier, spec, route };
  }),
);

export const generatedContract = Object.fromEntries(
  generatedCases.map(({ name, route }) => [name, route]),
);

export const generatedRouter = implement(generatedContract).router(
  Object.fromEntries(
    generatedCases.map(({ name, carrier }) => [name, echo(carrier === 'query' ? 'query' : 'body')]),
  ),
);
