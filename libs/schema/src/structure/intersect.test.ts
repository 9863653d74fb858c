import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import * as z from 'zod';
import { planTextCoercion } from '../coercion';
import { stricter } from './keywords';
import { alternativesOf, propertiesOf } from './shape-queries';
import { input, number, zodVersions } from './test/libraries';

const merged = (schema: unknown): any => alternativesOf(input(schema));

it.each<[string, z.ZodType, z.ZodType, object]>([
  ['bounds', z.number().min(1).max(9), z.int().min(3), { minimum: 3, maximum: 9, integer: true }],
  ['steps', z.number().multipleOf(4), z.number().multipleOf(6), { multipleOf: 12 }],
  ['fractions', z.number().multipleOf(0.1), z.number().multipleOf(0.25), { multipleOf: 0.5 }],
  ['patterns', z.string().regex(/a/), z.string().regex(/a/).max(2), { patterns: ['a'] }],
  ['two formats', z.url(), z.email(), { kind: 'string', refined: true }],
  ['two lists of values', z.enum(['a', 'b']), z.enum(['b', 'c']), { values: ['b'] }],
  ['values and a type', z.literal(['a', 1]), z.number(), { kind: 'enum', values: [1] }],
  ['two types', z.string(), z.number(), { kind: 'never' }],
  ['a type that converts', z.coerce.number(), z.string(), { kind: 'string' }],
  ['a custom check', z.custom(), z.date(), { kind: 'date' }],
  [
    'a tuple and an array',
    z.tuple([z.unknown()]),
    z.array(z.number()),
    { kind: 'tuple', items: [number] },
  ],
])('merges %s, in either order', (_name, a, b, shape) => {
  expect(merged(a.and(b))).toMatchObject([shape]);
  expect(merged(b.and(a))).toMatchObject([shape]);
});

it('holds a declared key to what the other side asks of all keys', () => {
  const schema = z
    .object({ a: z.string().optional() })
    .and(z.record(z.string(), z.string().max(3)));
  const { a } = propertiesOf(input(schema));
  expect([a!.optional, alternativesOf(a!)]).toMatchObject([true, [{ maxLength: 3 }]]);
});

it('comes back to the same shapes in two recursive schemas', () => {
  const A: z.ZodType = z.object({ next: z.lazy(() => A).optional(), a: z.string() });
  const B: z.ZodType = z.object({ next: z.lazy(() => B).optional(), b: z.string() });
  const [{ properties }] = merged(A.and(B));
  expect(Object.keys(propertiesOf(properties.next))).toEqual(['next', 'a', 'b']);
  expect(propertiesOf(properties.next).next).toBe(properties.next);
});

describe.each(zodVersions)('%s', (_name, zod) => {
  it('coerces a field to what both sides take', () => {
    const loose = zod.object({ a: zod.union([zod.string(), zod.number()]), b: zod.unknown() });
    const schema = loose.and(zod.object({ a: zod.number(), b: zod.boolean() }));
    expect(planTextCoercion(input(schema))!({ a: '1', b: 'true' })).toEqual({ a: 1, b: true });
  });

  it('keeps the tighter bound of a pipe', () => {
    const schema = zod.string().max(5).pipe(zod.string().max(10));
    expect(input(schema)).toEqual({ kind: 'string', maxLength: 5 });
  });
});

it('gives a step whose multiples are just those of both', () => {
  const step = fc.integer({ min: 1, max: 30 });
  const property = fc.property(step, step, fc.nat(900), (a, b, value) => {
    const common = stricter('multipleOf', a, b) as number;
    expect(value % common === 0).toBe(value % a === 0 && value % b === 0);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
