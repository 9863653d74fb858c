import * as v from 'valibot';
import { describe, expect, it } from 'vitest';
import * as z4 from 'zod';
import * as m from 'zod/mini';
import { mayBeAsync } from './may-be-async';
import { zodVersions } from './test/libraries';

const same = (value: any) => value;

describe.each(zodVersions)('%s', (_name, z) => {
  const containers: ((inner: any) => any)[] = [
    same,
    (s) => s.optional().nullable().default('a').catch('a').readonly().brand().describe('d'),
    (s) => z.object({ a: z.array(s) }),
    (s) => z.object({}).catchall(s),
    (s) => z.tuple([s]),
    (s) => z.tuple([]).rest(s),
    (s) => z.record(z.string(), s),
    (s) => z.map(s, z.string()),
    (s) => z.set(s),
    (s) => z.union([z.null(), s]),
    (s) => z.discriminatedUnion('t', [z.object({ t: z.literal(1), s })]),
    (s) => z.string().and(s),
    (s) => z.string().pipe(s),
    (s) => z.lazy(() => s),
  ];

  it('is false for built-in checks, at any depth', () => {
    for (const leaf of [
      z.string().trim().toLowerCase().regex(/a/).email(),
      z.coerce.number().int().min(1),
      z.nativeEnum({ A: 1 }),
      z.date(),
    ]) {
      for (const contain of containers) expect(mayBeAsync(contain(leaf))).toBe(false);
    }
  });

  it("is true for a user's function, at any depth", () => {
    const text = z.string();
    for (const leaf of [
      text.refine(same),
      text.superRefine(same),
      text.transform(same),
      z.preprocess(same, text),
      z.custom(same),
      z.promise(text),
    ]) {
      for (const contain of containers) expect(mayBeAsync(contain(leaf))).toBe(true);
    }
  });

  it('handles cycles, endless schemas and targets that are not initialised', () => {
    const Tree: any = z.object({ next: z.lazy(() => Tree), later: z.lazy(() => Later) });
    expect(mayBeAsync(Tree)).toBe(true);
    const Later = z.string();
    expect(mayBeAsync(Tree)).toBe(false);
    const endless = (): any => z.lazy(() => endless());
    expect(mayBeAsync(endless())).toBe(true);
  });
});

it("tells Zod 4's own functions from the user's", () => {
  const builtIn = [
    z4.stringbool(),
    z4.instanceof(File).describe('x'),
    z4.file().mime('a/b'),
    z4.json(),
    m.string().check(m.trim(), m.describe('x')),
  ];
  const users = [
    z4.codec(z4.string(), z4.string(), { decode: same, encode: same }),
    z4.string().check(same),
    m.string().check(m.refine(same)),
    z4.instanceof(File).refine(same),
    z4.string().check(z4.property('length', z4.number().refine(same))),
  ];
  expect(builtIn.filter(mayBeAsync)).toEqual([]);
  expect(users.filter((schema) => !mayBeAsync(schema))).toEqual([]);
});

it('is true for what it does not recognise', () => {
  expect(mayBeAsync(v.string())).toBe(true);
});
