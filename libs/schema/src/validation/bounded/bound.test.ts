import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import * as arktype3 from 'arktype';
import * as arktype2 from 'arktype2';
import * as v from 'valibot';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import * as z from 'zod';
import { z as zod3 } from 'zod3';
import { compileValidator } from '../compile-validator';
import { issueKeys } from '../issue-keys';
import { DIALECTS } from '../test/dialects';
import { FLOODS } from '../test/floods';
import { validateAsync } from '../validate';

const run = async (schema: any, value: unknown, limit?: number): Promise<any> =>
  compileValidator(schema, limit)(value);
const firstIssues = ({ error }: any, count: number): unknown[] =>
  Array.from<any>(error.issues)
    .slice(0, count)
    .map((issue) => [issueKeys(issue), issue.message]);
const many = (count: number, item: unknown): unknown[] =>
  Array.from({ length: count }, () => structuredClone(item));

it.each(Object.keys(FLOODS))(
  '%s answers every flood under a 256 MB heap',
  (name) => {
    const script = fileURLToPath(new URL('../test/run-floods.ts', import.meta.url));
    const flags = ['--max-old-space-size=256', '--import', 'tsx'];
    const { stdout } = spawnSync(process.execPath, [...flags, script, name], { encoding: 'utf8' });
    expect(stdout.trim().split('\n')).toEqual(
      Object.keys(FLOODS[name]!).map((flood) => `${flood}: right`),
    );
  },
  300_000,
);

const THREADS: Record<string, any> = {
  'Zod 3': zod3.object({ replies: zod3.lazy(() => THREADS['Zod 3'].array()) }),
  'Zod 4': z.object({ replies: z.lazy(() => THREADS['Zod 4'].array()) }),
  Valibot: v.object({ replies: v.lazy(() => v.array(THREADS.Valibot)) }),
  'ArkType 2': arktype2.type({ replies: 'this[]' }),
  'ArkType 3': arktype3.type({ replies: 'this[]' }),
};

it.each(Object.keys(THREADS))('%s lets go of an input once it has its verdict', async (name) => {
  const validate = compileValidator(THREADS[name]);
  const refuse = async () => {
    const input = { replies: [{ replies: many(2000, 1) }] };
    expect((await validate(input)).error).toBeDefined();
    return new WeakRef(input);
  };
  const input = await refuse();
  setFlagsFromString('--expose-gc');
  // V8's background compiler may hold it for a moment.
  await expect
    .poll(() => (runInNewContext('gc()'), !input.deref()), { timeout: 20_000 })
    .toBe(true);
  expect((await validate({ replies: [] })).error).toBeUndefined();
});

const lists: [string, any][] = [
  ...Object.entries(DIALECTS).map(([name, d]): [string, any] => [
    name,
    d.array(d.object({ a: d.string(), b: d.number() })),
  ]),
  ['ArkType 2', arktype2.type({ a: 'string', b: 'number' }).array()],
  ['ArkType 3', arktype3.type({ a: 'string', b: 'number' }).array()],
];

describe.each(lists)('the issues of %s', (_, schema) => {
  it('are all there for a small input', async () => {
    expect((await run(schema, many(400, {}))).error.issues).toHaveLength(800);
  });

  it("are the validator's first ones for a large input, as many as the limit asks for", async () => {
    const input = [...many(1500, { a: '', b: 0 }), ...many(3000, {})];
    const plain = await validateAsync(schema, input);
    const bounded = await run(schema, input);
    expect(bounded.error.issues.length).toBeLessThan(4000);
    expect(firstIssues(bounded, 100)).toEqual(firstIssues(plain, 100));
    expect(firstIssues(await run(schema, input, 5000), 5000)).toEqual(firstIssues(plain, 5000));
    expect((await run(schema, input, Infinity)).error.issues).toHaveLength(6000);
  });
});

describe.each(Object.entries(DIALECTS))('%s', (_, d) => {
  it('stops calling a refinement that refuses every item', async () => {
    let calls = 0;
    const schema = d.array(d.refine(d.number(), () => ++calls < 0));
    expect((await run(schema, many(50_000, 1))).error).toBeDefined();
    expect(calls).toBeLessThan(3000);
  });

  it('calls a refinement once for each valid item, and keeps their order', async () => {
    const seen: number[] = [];
    const note = (item: number): unknown => seen.push(item);
    const item = d.refine(d.number(), d.isAsync ? async (value) => note(value) : note);
    const input = Array.from({ length: 3500 }, (_, index) => index);
    expect(await run(d.array(item), input)).toEqual({ value: input });
    expect(seen).toEqual(input);
  });

  it('names the place of a late fault that a refinement finds', async () => {
    const isZero = (item: number): boolean => item === 0;
    const item = d.refine(d.number(), d.isAsync ? async (value) => isZero(value) : isZero);
    const { error } = await run(d.array(item), [...many(2345, 0), 1, 0]);
    expect(error.issues.map(issueKeys)).toEqual([[2345]]);
  });

  it('passes on what a late check throws', async () => {
    const fail = (item: number): boolean => {
      if (item) throw new Error('The database is down');
      return true;
    };
    const item = d.refine(d.number(), d.isAsync ? async (value) => fail(value) : fail);
    await expect(run(d.array(item), [...many(2345, 0), 1])).rejects.toThrow('is down');
  });

  it('runs no check on an array that it has left early', async () => {
    let calls = 0;
    const schema = d.refine(d.array(d.refine(d.number(), Boolean)), () => ++calls);
    expect((await run(schema, many(9000, 0))).error).toBeDefined();
    expect(calls).toBe(0);
  });

  it('reads each level of a recursive union a few times, not twice as often as the last', async () => {
    let calls = 0;
    const tag = d.refine(d.string(), () => ++calls);
    const next = d.lazy(() => node);
    const node: any = d.union([d.null(), d.object({ next, a: tag }), d.object({ next, b: tag })]);
    let input = null;
    for (let level = 0; level < 60; level++) input = { next: input, b: 'b' };
    expect(await run(node, input)).toEqual({ value: input });
    expect(calls).toBeLessThan(500);
  });

  it('reads a long array below a recursive union only a few times', async () => {
    let calls = 0;
    const next = d.lazy(() => node);
    const leaf = d.array(d.refine(d.number(), () => ++calls));
    const options = [d.object({ next, a: d.string() }), d.object({ next, b: d.string() })];
    const node: any = d.union([leaf, ...options]);
    let input: unknown = many(1500, 1);
    for (let level = 0; level < 12; level++) input = { next: input, b: 'b' };
    expect((await run(node, input)).error).toBeUndefined();
    expect(calls).toBeLessThanOrEqual(4 * 1500);
  });
});

describe('what is particular to one validator', () => {
  it('lets one side of a Zod 4 intersection take the keys that the other refuses', async () => {
    const side = (prefix: string) => z.record(z.string().startsWith(prefix), z.number());
    const keys = Array.from({ length: 3000 }, (_, index) => `${index % 2 ? 'a' : 'b'}${index}`);
    const input = Object.fromEntries(keys.map((key) => [key, 1]));
    expect(await run(side('a').and(side('b')), input)).toEqual({ value: input });
    expect((await run(side('a').and(side('b')), { ...input, c: 1 })).error).toBeDefined();
  });

  it('bounds a schema that Zod 4 has compiled', async () => {
    const schema = z.compile(z.array(z.object({ a: z.string() })));
    expect(await run(schema, [{ a: '', b: 1 }])).toEqual({ value: [{ a: '' }] });
    expect((await run(schema, many(9000, {}))).error.issues).toHaveLength(1100);
  });

  it('bounds the recursion of a Zod 4 getter', async () => {
    const Comment = z.object({
      get replies() {
        return z.array(Comment);
      },
    });
    const { error } = await run(Comment, { replies: [{ replies: many(9000, 1) }] });
    expect(error.issues).toHaveLength(1100);
  });

  it('reports the length of a long Zod 3 array first', async () => {
    const schema = zod3.array(zod3.number().refine(Boolean)).max(10);
    expect((await run(schema, many(9000, 0))).error.issues[0].code).toBe('too_big');
    expect((await run(schema, many(9000, 1))).error.issues).toHaveLength(1);
  });

  it("asks a Zod 3 getter again for each run, and keeps Zod 3's own error", async () => {
    let highest = 1;
    const validate = compileValidator(zod3.lazy(() => zod3.number().max(highest++)));
    expect((await validate(highest + 1)).error).toBeInstanceOf(zod3.ZodError);
    expect((await validate(highest)).error).toBeUndefined();
  });

  it("keeps Valibot's global config", async () => {
    onTestFinished(() => v.deleteGlobalConfig());
    v.setGlobalConfig({ lang: 'de', abortEarly: true });
    expect((await run(v.array(v.string()), [1, 2])).error.issues).toMatchObject([{ lang: 'de' }]);
  });

  it("leaves a Valibot schema as it was for the application's own calls", async () => {
    const schema = v.arrayAsync(v.string());
    await run(schema, []);
    expect((await v.safeParseAsync(schema, many(9000, 1))).issues).toHaveLength(9000);
  });

  it("reports what ArkType 3's morphs find in a small input that has another fault", async () => {
    const schema = arktype3.type({ a: 'string', b: 'string.json.parse' });
    const { error } = await run(schema, { a: 1, b: '{' });
    expect(error.issues.map(issueKeys)).toEqual([['a'], ['b']]);
  });

  it('runs a validator that it does not know as it is, and warns once of an unknown version', async () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    onTestFinished(() => warn.mockRestore());
    const issues = many(5000, { message: 'No' });
    for (const vendor of ['other', 'valibot', 'arktype', 'arktype']) {
      const schema = { '~standard': { version: 1, vendor, validate: () => ({ issues }) } };
      expect((await run(schema, 1)).error.issues).toBe(issues);
    }
    expect(warn.mock.calls).toEqual([
      [expect.stringContaining('your Valibot schemas')],
      [expect.stringContaining('your ArkType schemas')],
    ]);
  });
});
