import { type as ark3 } from 'arktype';
import { type as ark2 } from 'arktype2';
import fc from 'fast-check';
import * as v from 'valibot';
import { describe, expect, it, vi } from 'vitest';
import * as z4 from 'zod';
import * as m from 'zod/mini';
import { ContractNoBody, ContractPlainTypeRuntimeSymbol } from '../validation/slot';
import { validateAsync } from '../validation/validate';
import { propertiesOf, resolveShape, someShape } from './shape-queries';
import { any, input, number, output, string, zodVersions } from './test/libraries';

interface Row {
  zod: (z: any) => unknown;
  mini: unknown;
  valibot: unknown;
  ark?: unknown;
  shape: object;
  output?: object;
}

const a = { a: string };
const table: Record<string, Row> = {
  'a limited string': {
    zod: (z) => z.string().min(1).min(2).max(5).regex(/^a/),
    mini: m.string().check(m.minLength(2), m.maxLength(5), m.regex(/^a/)),
    valibot: v.pipe(v.string(), v.minLength(2), v.maxLength(5), v.regex(/^a/)),
    ark: '2 <= /^a/ <= 5',
    shape: { kind: 'string', minLength: 2, maxLength: 5, patterns: ['^a'] },
  },
  'fixed text': {
    zod: (z) => z.string().startsWith('a.').endsWith('$').includes('+'),
    mini: m.string().check(m.startsWith('a.'), m.endsWith('$'), m.includes('+')),
    valibot: v.pipe(v.string(), v.startsWith('a.'), v.endsWith('$'), v.includes('+')),
    shape: { kind: 'string', patterns: ['^a\\.', '\\$$', '\\+'] },
  },
  'a limited integer': {
    zod: (z) => z.number().int().gt(0).max(9),
    mini: m.int().check(m.gt(0), m.lte(9)),
    valibot: v.pipe(v.number(), v.integer(), v.gtValue(0), v.maxValue(9)),
    ark: '0 < number.integer <= 9',
    shape: { kind: 'number', integer: true, exclusiveMinimum: 0, maximum: 9 },
  },
  'a bigint': {
    zod: (z) => z.bigint(),
    mini: m.bigint(),
    valibot: v.bigint(),
    ark: 'bigint',
    shape: { kind: 'bigint' },
  },
  'a boolean': {
    zod: (z) => z.boolean(),
    mini: m.boolean(),
    valibot: v.boolean(),
    ark: 'boolean',
    shape: { kind: 'boolean' },
  },
  'a limited date': {
    zod: (z) => z.date().min(new Date(5)),
    mini: m.date().check(m.gte(new Date(5))),
    valibot: v.pipe(v.date(), v.minValue(new Date(5))),
    ark: 'Date >= 5',
    shape: { kind: 'date', earliest: new Date(5) },
  },
  anything: {
    zod: (z) => z.unknown(),
    mini: m.any(),
    valibot: v.unknown(),
    ark: 'unknown',
    shape: any,
  },
  null: {
    zod: (z) => z.null(),
    mini: m.null(),
    valibot: v.null(),
    ark: 'null',
    shape: { kind: 'never', nullable: true },
  },
  'a union of literals and null': {
    zod: (z) => z.union([z.literal('a'), z.enum(['b']), z.null()]),
    mini: m.literal(['a', 'b', null]),
    valibot: v.union([v.literal('a'), v.picklist(['b']), v.null()]),
    ark: "'a' | 'b' | null",
    shape: { kind: 'enum', values: ['a', 'b'], nullable: true },
  },
  'a union with undefined': {
    zod: (z) => z.union([z.number(), z.string().optional()]),
    mini: m.union([m.number(), m.string(), m.undefined()]),
    valibot: v.union([v.number(), v.string(), v.undefined()]),
    ark: 'number | string | undefined',
    shape: { kind: 'union', options: [number, string], optional: true },
  },
  'an array': {
    zod: (z) => z.array(z.string()).min(1).max(3),
    mini: m.array(m.string()).check(m.minLength(1), m.maxLength(3)),
    valibot: v.pipe(v.array(v.string()), v.nonEmpty(), v.maxLength(3)),
    ark: '1 <= string[] <= 3',
    shape: { kind: 'array', items: string, minItems: 1, maxItems: 3 },
  },
  'a tuple': {
    zod: (z) => z.tuple([z.string()]).rest(z.number()),
    mini: m.tuple([m.string()], m.number()),
    valibot: v.tupleWithRest([v.string()], v.number()),
    ark: ['string', '...', 'number[]'],
    shape: { kind: 'tuple', items: [string], rest: number },
  },
  'an object': {
    zod: (z) => z.object({ a: z.string(), b: z.number().nullish() }),
    mini: m.object({ a: m.string(), b: m.nullish(m.number()) }),
    valibot: v.object({ a: v.string(), b: v.nullish(v.number()) }),
    ark: { a: 'string', 'b?': 'number | null' },
    shape: {
      kind: 'object',
      properties: { ...a, b: { ...number, optional: true, nullable: true } },
    },
  },
  'a strict object': {
    zod: (z) => z.object({ a: z.string() }).strict(),
    mini: m.strictObject({ a: m.string() }),
    valibot: v.strictObject({ a: v.string() }),
    ark: { a: 'string', '+': 'reject' },
    shape: { kind: 'object', properties: a, additional: false },
  },
  'a loose object': {
    zod: (z) => z.object({ a: z.string() }).passthrough(),
    mini: m.looseObject({ a: m.string() }),
    valibot: v.looseObject({ a: v.string() }),
    shape: { kind: 'object', properties: a, additional: any },
  },
  'a catch-all': {
    zod: (z) => z.object({ a: z.string() }).catchall(z.number()),
    mini: m.catchall(m.object({ a: m.string() }), m.number()),
    valibot: v.objectWithRest({ a: v.string() }, v.number()),
    shape: { kind: 'object', properties: a, additional: number },
  },
  'a record': {
    zod: (z) => z.record(z.string(), z.number()),
    mini: m.record(m.string(), m.number()),
    valibot: v.record(v.string(), v.number()),
    ark: 'Record<string, number>',
    shape: { kind: 'object', properties: {}, additional: number },
  },
  'a record of some listed keys': {
    zod: (z) => (z.partialRecord ?? z.record)(z.enum(['a']), z.number()),
    mini: m.partialRecord(m.enum(['a']), m.number()),
    valibot: v.record(v.picklist(['a']), v.number()),
    shape: { kind: 'object', properties: { a: { ...number, optional: true } }, additional: false },
  },
  'a discriminated union': {
    zod: (z) =>
      z.discriminatedUnion(
        't',
        [1, 2].map((t) => z.object({ t: z.literal(t) })),
      ),
    mini: m.discriminatedUnion('t', [m.object({ t: m.literal(1) }), m.object({ t: m.literal(2) })]),
    valibot: v.variant(
      't',
      [1, 2].map((t) => v.object({ t: v.literal(t) })),
    ),
    shape: {
      kind: 'union',
      discriminator: 't',
      options: [1, 2].map((t) => ({
        kind: 'object',
        properties: { t: { kind: 'enum', values: [t] } },
      })),
    },
  },
  'an intersection': {
    zod: (z) => z.string().nullish().and(z.string().min(1).optional()),
    mini: m.intersection(m.nullish(m.string()), m.optional(m.string().check(m.minLength(1)))),
    valibot: v.intersect([v.nullish(v.string()), v.optional(v.pipe(v.string(), v.minLength(1)))]),
    shape: {
      kind: 'intersection',
      optional: true,
      parts: [
        { ...string, optional: true, nullable: true },
        { ...string, minLength: 1, optional: true },
      ],
    },
  },
  'a default': {
    zod: (z) => z.number().default(1),
    mini: m._default(m.number(), 1),
    valibot: v.optional(v.number(), () => 1),
    shape: { ...number, optional: true, default: { value: 1 } },
    output: { ...number, default: { value: 1 } },
  },
  'a fallback': {
    zod: (z) => z.number().catch(1),
    mini: m.catch(m.number(), 1),
    valibot: v.fallback(v.number(), 1),
    shape: { ...number, optional: true, coerces: true },
    output: number,
  },
  'a refinement': {
    zod: (z) => z.string().refine(Boolean),
    mini: m.string().check(m.refine(Boolean)),
    valibot: v.pipe(v.string(), v.check<string>(Boolean)),
    ark: ['string', ':', () => true],
    shape: { ...string, refined: true },
  },
  'a transform': {
    zod: (z) => z.string().transform(Number),
    mini: m.pipe(m.string(), m.transform(Number)),
    valibot: v.pipe(v.string(), v.transform(Number)),
    shape: string,
    output: { kind: 'opaque', reason: 'the output of a transform', input: string },
  },
  'a checked transform': {
    zod: (z) => z.string().transform(Number).pipe(z.number().min(1)),
    mini: m.pipe(m.pipe(m.string(), m.transform(Number)), m.number().check(m.gte(1))),
    valibot: v.pipe(v.string(), v.transform(Number), v.number(), v.minValue(1)),
    shape: { ...string, refined: true },
    output: { ...number, minimum: 1 },
  },
  'a pipe that narrows': {
    zod: (z) => z.string().optional().pipe(z.string().min(1)),
    mini: m.pipe(m.optional(m.string()), m.string().check(m.minLength(1)) as any),
    valibot: v.pipe(v.optional(v.string()), v.pipe(v.string(), v.minLength(1))),
    shape: { ...string, minLength: 1 },
  },
  preprocessing: {
    zod: (z) => z.preprocess(Number, z.number()),
    mini: m.pipe(m.transform(Number), m.number()),
    valibot: v.pipe(v.unknown(), v.transform(Number), v.number()),
    shape: { ...number, coerces: true },
    output: number,
  },
  'a description': {
    zod: (z) => z.string().describe('Who').brand().readonly(),
    mini: m.readonly(m.string().check(m.describe('Who'))),
    valibot: v.pipe(v.string(), v.description('Who'), v.brand('b'), v.readonly()),
    ark: ['string', '@', 'Who'],
    shape: { ...string, description: 'Who' },
  },
};

describe.each(Object.entries(table))('%s', (_name, row) => {
  const schemas = [
    ...zodVersions.map(([name, z]) => [name, row.zod(z)]),
    ['Zod Mini', row.mini],
    ['Valibot', row.valibot],
  ];
  if (row.ark) schemas.push(['ArkType 3', ark3.raw(row.ark)], ['ArkType 2', ark2.raw(row.ark)]);
  it.each(schemas)('in %s', (_library, schema) => {
    expect(input(schema)).toStrictEqual(row.shape);
    expect(output(schema)).toStrictEqual(row.output ?? row.shape);
  });
});

it('has no shape for a slot without a run-time schema', () => {
  for (const slot of [
    undefined,
    null,
    ContractNoBody,
    ContractPlainTypeRuntimeSymbol,
    { id: z4.string() },
  ]) {
    expect(input(slot)).toBeUndefined();
  }
});

const zodKit = (z: any) => ({
  leaves: [z.string(), z.null(), z.undefined(), z.unknown(), z.never(), z.literal('a')],
  wrappers: [
    (s: any) => s.optional(),
    (s: any) => s.nullable(),
    (s: any) => s.default('a'),
    (s: any) => z.lazy(() => s),
    (s: any) => s.describe('d'),
  ],
  union: z.union,
});
const valibotKit = {
  leaves: [v.string(), v.null(), v.undefined(), v.unknown(), v.never(), v.literal('a')],
  wrappers: [
    (s: any) => v.optional(s),
    (s: any) => v.nullable(s),
    (s: any) => v.nullish(s),
    v.nonNullable,
    v.nonOptional,
    v.nonNullish,
    (s: any) => v.lazy(() => s),
  ],
  union: v.union,
};

it.each([
  ...zodVersions.map(([name, z]) => [name, zodKit(z)] as const),
  ['Valibot', valibotKit] as const,
])('agrees with %s on null and undefined', async (_name, kit) => {
  const { schema } = fc.letrec((tie) => ({
    schema: fc.oneof(
      { maxDepth: 4 },
      fc.nat(kit.leaves.length - 1).map((index) => kit.leaves[index]),
      fc
        .tuple(fc.nat(kit.wrappers.length - 1), tie('schema'))
        .map(([index, inner]) => (kit.wrappers[index] as any)(inner)),
      fc.tuple(tie('schema'), tie('schema')).map((options) => kit.union(options)),
    ),
  }));
  await fc.assert(
    fc.asyncProperty(schema, async (candidate) => {
      for (const [flag, value] of [
        ['optional', undefined],
        ['nullable', null],
      ] as const) {
        const result = await validateAsync(candidate, value);
        const shape = input(candidate);
        // A default that its own schema refuses is the author's mistake.
        if (!result.error || flag === 'nullable') expect(!!shape[flag]).toBe(!result.error);
        if (!result.error && result.value === value) expect(output(candidate)[flag]).toBe(true);
      }
    }),
    { seed: 1, numRuns: 300 },
  );
});

describe.each(zodVersions)('%s', (_name, z) => {
  it('gives one schema one shape, wherever it is used', () => {
    const Post = z.object({ id: z.string() });
    expect(input(z.array(Post)).items).toBe(input(Post));
    expect(input(z.lazy(() => Post))).toBe(input(Post));
  });

  it("runs none of the user's functions", () => {
    const spy = vi.fn();
    const schema = z.object({
      a: z.string().refine(spy).transform(spy),
      b: z.custom(spy),
      c: z.preprocess(spy, z.string()),
      d: z.string().default(spy),
      e: z.string().catch(spy),
    });
    expect(input(schema).properties.b).toStrictEqual({ kind: 'opaque', reason: 'a custom check' });
    output(schema);
    expect(spy).not.toHaveBeenCalled();
  });

  it('closes a cycle with a link that knows the flags of its target', () => {
    const List: any = z.lazy(() =>
      z.object({ next: List, rest: z.array(List.optional()) }).nullable(),
    );
    const { next, rest } = input(List).properties;
    expect(next).toMatchObject({ kind: 'lazy', nullable: true });
    expect(next.resolve()).toBe(input(List));
    expect(resolveShape(rest.items)).toMatchObject({
      kind: 'object',
      optional: true,
      nullable: true,
    });
  });

  it('reads cycles through transforms and defaults in both directions', () => {
    const Tree: any = z.object({
      size: z.string().transform(Number),
      children: z.array(z.lazy(() => Tree)).default([]),
    });
    expect(output(Tree).properties.children.items.resolve()).toBe(output(Tree));
    const { items } = resolveShape(input(Tree).properties.children) as any;
    const child = propertiesOf(items);
    expect(child.size).toStrictEqual(string);
  });

  it('cuts off a schema that builds itself without end', () => {
    const tree = (): any => z.object({ left: z.lazy(() => tree()), right: z.lazy(() => tree()) });
    expect(input(tree()).properties.left.kind).toBe('object');
    expect(someShape(input(tree()), ({ kind }) => kind === 'opaque')).toBe(true);
  });

  it('confines a failure to its node, and tries again later', () => {
    const schema = z.object({ a: z.string(), b: z.lazy(() => Later) });
    expect(input(schema).properties).toMatchObject({ a: string, b: { kind: 'opaque' } });
    expect(input(schema).properties.a).toBe(input(schema).properties.a);
    const Later = z.number();
    expect(input(schema).properties.b).toStrictEqual(number);
  });

  it('keeps a property called __proto__ as a property', () => {
    const { properties } = input(z.record(z.enum(['__proto__']), z.string()));
    expect(Object.keys(properties)).toEqual(['__proto__']);
  });
});
