import { toWireFailures } from '@tenon/core';
import { type } from 'arktype';
import fc from 'fast-check';
import * as v from 'valibot';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { z as z3 } from 'zod3';
import { compilePartsValidator } from '../request/validate-request';
import { toRequestIssues } from './request-issues';

async function failuresOf(schema: any, body: unknown) {
  const validate = compilePartsValidator({ query: schema, body: schema }, undefined);
  return (await validate({ params: {}, headers: {}, query: body, body }))!;
}

/** Each form in which failures can reach the wire. */
async function wireTexts(schema: unknown, body: unknown) {
  const failures = await failuresOf(schema, body);
  return [toWireFailures(failures, 100), toRequestIssues(failures, 100)].map((form) =>
    JSON.stringify(form),
  );
}

const zodSchemas = (z: any) => ({
  number: z.object({ value: z.number() }),
  choice: z.object({ value: z.enum(['a', 'b']) }),
  literal: z.object({ value: z.literal('a') }),
  pattern: z.object({ value: z.string().regex(/^\d+$/) }),
  union: z.object({ value: z.union([z.number(), z.object({ a: z.string() })]) }),
  whole: z.object({ value: z.string(), cookie: z.string() }).refine(() => false),
  list: z.array(z.union([z.object({ a: z.number() }), z.object({ b: z.number() })])),
});

const validators = {
  'Zod 3': zodSchemas(z3),
  'Zod 4': zodSchemas(z),
  Valibot: {
    number: v.object({ value: v.number() }),
    choice: v.object({ value: v.picklist(['a', 'b']) }),
    literal: v.object({ value: v.literal('a') }),
    pattern: v.object({ value: v.pipe(v.string(), v.regex(/^\d+$/)) }),
    union: v.object({ value: v.union([v.number(), v.object({ a: v.string() })]) }),
    whole: v.pipe(
      v.object({ value: v.string(), cookie: v.string() }),
      v.check(() => false),
    ),
    list: v.array(v.union([v.object({ a: v.number() }), v.object({ b: v.number() })])),
  },
  ArkType: {
    number: type({ value: 'number' }),
    choice: type({ value: "'a' | 'b'" }),
    literal: type({ value: "'a'" }),
    pattern: type({ value: /^\d+$/ }),
    union: type({ value: ['number', '|', { a: 'string' }] }),
    whole: type({ value: 'string' }).narrow(() => false),
    list: type({ a: 'number' }).or({ b: 'number' }).array(),
  },
};

describe.each(Object.entries(validators))('%s', (name, { list, ...schemas }) => {
  it.each(Object.entries(schemas))('echoes nothing of the input: %s', async (kind, schema) => {
    // As in ts-rest, Zod 3's own message for an enum quotes the value.
    const isQuoted = name === 'Zod 3' && kind === 'choice';
    for (const text of await wireTexts(schema, { value: 'swordfish', cookie: 'hunter2' })) {
      expect(text).toContain('"message"');
      expect(isQuoted ? text.replaceAll("received 'swordfish'", '') : text).not.toMatch(
        /hunter2|swordfish/,
      );
    }
  });

  it('gives the same path as every other validator', async () => {
    const issues = toRequestIssues(await failuresOf(schemas.number, { value: '' }), 100);
    expect(issues).toEqual([
      { in: 'query', path: ['value'], message: expect.stringMatching(/number/) },
      { in: 'body', path: ['value'], message: expect.stringMatching(/number/) },
    ]);
  });

  it('stays small however long a value is', async () => {
    for (const schema of Object.values(schemas))
      for (const text of await wireTexts(schema, { value: 'x'.repeat(100_000) }))
        expect(text.length).toBeLessThan(8000);
  });

  it('counts the issues of all parts, and those inside unions, towards the limit', async () => {
    for (const text of await wireTexts(list, Array(2000).fill({ a: '', b: '' }))) {
      expect(text.match(/"message":/g)!.length).toBeLessThanOrEqual(100);
      expect(text.length).toBeLessThan(100_000);
    }
  });

  it('can be written as JSON whatever the input', () =>
    fc.assert(
      fc.asyncProperty(fc.anything({ withBigInt: true, withDate: true }), async (value) => {
        for (const text of await wireTexts(schemas.whole, { value }))
          expect(text).toContain('"message"');
      }),
      { seed: 1, numRuns: 50 },
    ));
});

it('cuts a message and a key at 500 characters', async () => {
  const schema = z.record(z.string(), z.number('m'.repeat(600)));
  const [issue] = toRequestIssues(await failuresOf(schema, { ['k'.repeat(600)]: '' }), 1);
  expect([issue!.message.length, `${issue!.path[0]}`.length]).toEqual([500, 500]);
});

it("keeps a custom issue's params and a bigint bound", async () => {
  const schema = z
    .bigint()
    .min(5n)
    .refine(() => false, { params: { value: 'code-7' } });
  const { body } = toWireFailures(await failuresOf(schema, 1n), 100);
  expect(body!.issues).toMatchObject([{ minimum: '5' }, { params: { value: 'code-7' } }]);
});

it('echoes nothing when an error handler sends the error as it is', async () => {
  const { body } = await failuresOf(validators.Valibot.number, { value: '', cookie: 'hunter2' });
  expect(JSON.stringify(body)).not.toContain('hunter2');
});

it('lets no key of the request reach a prototype through format()', async () => {
  const schema = z.any().superRefine((_value, context) => {
    context.addIssue({ code: 'custom', message: 'No', path: ['__proto__', 'polluted'] });
  });
  const { body } = await failuresOf(schema, {});
  expect(JSON.stringify(body!.format())).toContain('polluted');
  expect('polluted' in {}).toBe(false);
});

describe("ts-rest's bodies", () => {
  it('are the same text for a Zod 3 error', async () => {
    const schema = z3.object({ name: z3.string() });
    const { body } = toWireFailures(await failuresOf(schema, {}), 100);
    expect(JSON.stringify(body)).toBe(JSON.stringify(schema.safeParse({}).error));
  });

  it('say that Valibot received nothing, and never what it did receive', async () => {
    const schema = v.object({ absent: v.string(), wrong: v.string() });
    const { body } = toWireFailures(await failuresOf(schema, { wrong: 7 }), 100);
    expect(body?.issues.map((issue: any) => issue.received)).toEqual(['undefined', undefined]);
  });
});
