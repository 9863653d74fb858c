import { type } from 'arktype';
import fc from 'fast-check';
import * as v from 'valibot';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { z as z3 } from 'zod3';
import { z as z3Old } from 'zod3-old';
import { Random } from './random';
import { satisfy } from './satisfy';

const make = (schema: any, seed: unknown = 0, options = {}): Promise<any> =>
  satisfy(schema, { random: new Random(`${seed}`), ...options });

const passes = async (schema: any, value: unknown) =>
  schema.safeParseAsync
    ? (await schema.safeParseAsync(value)).success
    : !(await schema['~standard'].validate(value)).issues;

const Tree: any = z.object({
  name: z.string(),
  get children() {
    return z.array(Tree);
  },
  get parent() {
    return Tree.nullable();
  },
});
const Expression: any = z.lazy(() =>
  z.union([
    z.object({ and: z.array(Expression).min(2) }),
    z.object({ left: Expression, right: Expression }),
    z.object({ not: Expression }),
    z.object({ value: z.number() }),
  ]),
);
const Wide: any = z.object({
  n: z.int(),
  ...Object.fromEntries([...'abc'].map((key) => [key, z.lazy(() => Wide).default(null)])),
  ...Object.fromEntries([...'def'].map((key) => [key, z.lazy(() => Wide).optional()])),
});
const even = z.int().refine((n) => n % 2 === 0);
const FORMATS =
  'email url uuid uuidv4 uuidv6 uuidv7 guid ipv4 ipv6 cidrv4 cidrv6 base64 base64url jwt ulid cuid cuid2 nanoid ksuid xid emoji e164 hostname hex mac httpUrl';

const schemas: Record<string, unknown> = {
  ...Object.fromEntries(FORMATS.split(' ').map((name) => [name, (z as any)[name]()])),
  dates: z.tuple([z.iso.date(), z.iso.time(), z.iso.datetime({ precision: 0 }), z.iso.duration()]),
  hash: z.hash('sha256'),
  'a short address': z.email().max(16),
  'a long text': z.string().min(300),
  'affixes and a length': z.string().startsWith('usr_').includes('-').endsWith('.x').length(20),
  'a case': z.object({ a: z.string().uppercase().min(3), title: z.string().lowercase() }),
  'a pattern of one length': z
    .string()
    .regex(/^[a-f0-9]+$/)
    .length(64),
  lookaheads: z.string().regex(/^(?=.*[a-z])(?=.*[A-Z])(?=.*\d)(?=.*[^\w\s]).{12,}$/),
  'a backreference': z.string().regex(/^(?<q>["'])\w{2,4}\k<q>$/),
  'Unicode properties': z.string().regex(/^\p{Script=Greek}{3}\p{Lu}$/u),
  'two patterns': z
    .string()
    .regex(/^[A-Z]/)
    .regex(/\d$/),
  'a template': z.templateLiteral(['v', z.int(), '-', z.enum(['a', 'b'])]),
  'narrow numbers': z.tuple([
    z.number().gt(0).lt(0.001),
    z.int().gt(5).lt(7),
    z.number().negative(),
    z.number().multipleOf(0.01).min(1e6),
    z.int().multipleOf(7).max(-100),
    z.number().min(0.123).max(0.123),
    z.bigint().min(10n),
  ]),
  'bounded dates': z.tuple([z.date().min(new Date('2300-01-01')), z.date().max(new Date(0))]),
  file: z.file().mime('image/png').min(500),
  records: z.tuple([z.record(z.uuid(), z.int()), z.record(z.enum(['a', 'b']), z.boolean())]),
  tree: Tree,
  'recursion through defaults': Wide,
  'a refused value with much that is optional': Wide.refine((o: any) => o.n > 90),
  expression: Expression,
  json: z.json(),
  intersection: z
    .object({ a: z.string().min(30), kind: z.string() })
    .and(z.object({ a: z.string().max(31) }))
    .and(
      z.union([z.object({ kind: z.literal('x') }), z.object({ kind: z.literal('y'), n: even })]),
    ),
  exclusive: z.xor([z.object({ a: z.string() }), z.object({ a: z.string(), b: z.int() })]),
  'many refinements': z.object(Object.fromEntries([...'abcdefghijklmnop'].map((k) => [k, even]))),
  'a refinement across fields': z
    .object({ password: z.string(), confirmPassword: z.string(), low: z.int(), high: z.int() })
    .refine((o) => o.password === o.confirmPassword)
    .refine((o) => o.low < o.high, { path: ['high'] }),
  'exactly one field': z
    .object({ a: z.string().optional(), b: z.string().optional() })
    .refine((o) => !o.a !== !o.b),
  'an asynchronous check': z.int().refine(async (n) => n % 3 === 0),
  'a transform that throws': z.string().transform((text) => JSON.parse(text)),
  'text piped to a number': z.string().transform(Number).pipe(z.int().positive()),
  'an optional field that nothing passes': z.object({ a: z.custom(() => false).optional() }),
  'distinct items': z
    .array(z.enum(['a', 'b', 'c', 'd']))
    .min(4)
    .refine((list) => new Set(list).size === list.length),
  ...Object.fromEntries(
    [z3, z3Old].map((zod: any, index) => [
      `Zod 3 (${index})`,
      zod.object({
        ...Object.fromEntries(
          'email url uuid cuid cuid2 ulid datetime ip emoji'
            .split(' ')
            .map((f, i) => [`f${i}`, zod.string()[f]()]),
        ),
        file: zod.instanceof(File),
        bytes: zod.instanceof(Uint8Array),
        kind: zod.discriminatedUnion('t', [
          zod.object({ t: zod.literal('a') }),
          zod.object({ t: zod.literal('b') }),
        ]),
      }),
    ]),
  ),
  Valibot: v.object({
    a: v.pipe(v.string(), v.email()),
    b: v.pipe(v.string(), v.isoDateTime()),
    c: v.pipe(v.number(), v.integer(), v.minValue(500)),
    d: v.pipe(v.string(), v.hexColor()),
    e: v.pipe(v.string(), v.isoTimestamp()),
  }),
  ArkType: type({
    a: 'string.email',
    b: '5 < number.integer < 9',
    c: "('x' | 'y')[]",
    d: 'string.uuid',
  }),
};

describe('satisfy', () => {
  it.each(Object.entries(schemas))('passes %s', async (_, schema) => {
    for (let seed = 0; seed < 15; seed++) {
      for (const minimal of [false, true]) {
        expect(await passes(schema, await make(schema, seed, { minimal }))).toBe(true);
      }
    }
  });

  it('keeps within any bounds', async () => {
    const bounds = fc.tuple(fc.integer(), fc.nat(1000), fc.constantFrom(1, 100, 0.001));
    await fc.assert(
      fc.asyncProperty(bounds, async ([low, width, scale]) => {
        const [min, max] = [low * scale, (low + width + 1) * scale];
        const value = await make(z.number().gt(min).lt(max), low);
        expect(value > min && value < max).toBe(true);
      }),
      { seed: 1 },
    );
  });

  it('writes text for any pattern', async () => {
    const atom = fc.constantFrom(
      'a',
      '\\d',
      '[^a-z]',
      '\\W',
      '(x|yz)',
      '[α-ω]',
      '\\.',
      '\\s',
      '(?:-\\w+)',
    );
    const piece = fc.tuple(atom, fc.constantFrom('', '?', '*', '+', '{3}', '{2,5}?'));
    await fc.assert(
      fc.asyncProperty(fc.array(piece, { maxLength: 5 }), async (pieces) => {
        const pattern = new RegExp(`^${pieces.flat().join('')}$`);
        expect(await make(z.string().regex(pattern))).toMatch(pattern);
      }),
      { seed: 1 },
    );
  });

  it('keeps recursive values small, but not empty', async () => {
    const tree = await make(Tree);
    expect(tree.children.length).toBeGreaterThan(0);
    expect(JSON.stringify(tree).length).toBeLessThan(20_000);
  });

  it('suits values to their names', async () => {
    const text = z.string();
    const value = await make(
      z.object({
        email: text,
        avatar_url: text,
        createdAt: text,
        updatedAt: text,
        firstName: text,
        age: z.int(),
      }),
    );
    expect(value.email).toMatch(/^user\d+@example\.com$/);
    expect(value.avatar_url).toMatch(/^https:\/\/example\.com\/.+\.png$/);
    expect(Date.parse(value.createdAt)).toBeLessThan(Date.parse(value.updatedAt));
    expect(value.firstName).toMatch(/^(Sample|Example|Demo|Test)$/);
    expect(value.age).toBeGreaterThanOrEqual(18);
  });

  it('prefers the examples that pass, at any level', async () => {
    const Item = z
      .object({
        code: z
          .string()
          .min(3)
          .meta({ examples: ['no', 'yes'] }),
        n: z.int().meta({ example: 77 }),
      })
      .meta({ examples: [{ code: 1 } as never] });
    expect(await make(Item)).toEqual({ code: 'yes', n: 77 });
    const Named = z.object({ a: z.int() }).meta({ examples: [{ a: 1 }, { a: 2 }] });
    expect(await make(z.array(Named))).toEqual([{ a: 1 }, { a: 2 }]);
  });

  it('gives a copy of an example', async () => {
    const schema = z.object({ list: z.array(z.int()) }).meta({ examples: [{ list: [1] }] });
    (await make(schema)).list.push(2);
    expect(await make(schema)).toEqual({ list: [1] });
  });

  it('leaves out what is optional when asked to', async () => {
    const schema = z.object({
      a: z.literal(1),
      b: z.int().optional(),
      c: z.int().default(3),
      d: z.unknown().optional(),
    });
    expect(await make(schema, 0, { minimal: true })).toEqual({ a: 1 });
    expect(Object.keys(await make(schema))).toEqual(['a', 'b', 'c', 'd']);
  });

  it('names the field that it cannot satisfy', async () => {
    const schema = z.object({ a: z.object({ pin: z.string().refine(() => false, 'wrong pin') }) });
    await expect(make(schema)).rejects.toThrow('(a.pin: wrong pin)');
    const Endless: any = z.object({ a: z.lazy(() => Endless), b: z.lazy(() => Endless) });
    await expect(make(Endless)).rejects.toThrow('no value passed');
  });
});

it('picks from two intersected unions only options that go together', async () => {
  const step = (size: number) => z.int().multipleOf(size);
  const schema = z.union([z.boolean(), step(4).min(1).max(20)]).and(z.union([z.string(), step(6)]));
  for (let seed = 0; seed < 5; seed++) expect(await make(schema, seed)).toBe(12);
});
