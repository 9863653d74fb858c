import { type } from 'arktype';
import { expect, it } from 'vitest';
import { z } from 'zod';
import { declaredOutput } from './select-declared';

it('drops the keys that ArkType lets through', () => {
  const schema = type({ users: type({ name: 'string' }).array(), at: 'Date' });
  const at = new Date(5);
  const output = { users: [{ name: 'Ann', secret: 'x' }], at, secret: 'x' };
  expect(declaredOutput(schema, output)).toEqual({ users: [{ name: 'Ann' }], at });
});

it("keeps a transform's result, a set and a map as they are", () => {
  const schema = z.object({
    site: z.string().transform((text) => new URL(text)),
    ids: z.set(z.number()),
    byId: z.map(z.number(), z.string()),
  });
  const output = schema.parse({ site: 'https://a.example', ids: new Set([1]), byId: new Map() });
  const kept = declaredOutput(schema, output) as typeof output;
  for (const key of ['site', 'ids', 'byId'] as const) expect(kept[key]).toBe(output[key]);
});

it("keeps a later option's fields when its output looks like an earlier option's", () => {
  const schema = z.union([
    z.object({ id: z.number() }),
    z.object({ id: z.string().transform(Number).pipe(z.number()), name: z.string() }),
  ]);
  expect(declaredOutput(schema, schema.parse({ id: '1', name: 'Ann' }))).toEqual({
    id: 1,
    name: 'Ann',
  });
});
