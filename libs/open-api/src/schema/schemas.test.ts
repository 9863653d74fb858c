import { scope, type } from 'arktype';
import fc from 'fast-check';
import { generateOpenApi } from 'tenon-rest/open-api';
import * as v from 'valibot';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import * as mini from 'zod/mini';
import { z as z3 } from 'zod3';
import {
  documentOf,
  echo,
  expectValid,
  info,
  judge,
  requestSchema,
  responseSchema,
  VERSIONS,
} from '../test/documents';

const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });

describe.each([
  [
    'Zod 3',
    z3.object({
      name: z3.string().min(2),
      age: z3.number().int().gt(0).optional(),
      tags: z3.array(z3.enum(['a', 'b'])),
      note: z3.string().nullable(),
    }),
  ],
  [
    'Zod 4',
    z.object({
      name: z.string().min(2),
      age: z.int().gt(0).optional(),
      tags: z.array(z.enum(['a', 'b'])),
      note: z.string().nullable(),
    }),
  ],
  [
    'Zod Mini',
    mini.object({
      name: mini.string().check(mini.minLength(2)),
      age: mini.optional(mini.int().check(mini.gt(0))),
      tags: mini.array(mini.enum(['a', 'b'])),
      note: mini.nullable(mini.string()),
    }),
  ],
  [
    'Valibot',
    v.object({
      name: v.pipe(v.string(), v.minLength(2)),
      age: v.optional(v.pipe(v.number(), v.integer(), v.gtValue(0))),
      tags: v.array(v.picklist(['a', 'b'])),
      note: v.nullable(v.string()),
    }),
  ],
  [
    'ArkType',
    type({
      name: 'string >= 2',
      'age?': 'number.integer > 0',
      tags: "('a' | 'b')[]",
      note: 'string | null',
    }),
  ],
])('%s', (_, schema) => {
  it.each([
    [
      '3.0.2',
      { type: 'integer', minimum: 0, exclusiveMinimum: true },
      { type: 'string', nullable: true },
    ],
    ['3.1.0', { type: 'integer', exclusiveMinimum: 0 }, { type: ['string', 'null'] }],
  ])('gives a full %s schema with no transformer', async (version, age, note) => {
    const document = await documentOf(echo(schema), version);
    for (const { properties, required } of [requestSchema(document), responseSchema(document)]) {
      const tags = { type: 'array', items: { type: 'string', enum: ['a', 'b'] } };
      expect(properties).toMatchObject({ name: { type: 'string', minLength: 2 }, age, tags, note });
      expect(required.toSorted()).toEqual(['name', 'note', 'tags']);
    }
  });
});

describe('a request schema takes just what its validator takes', () => {
  const key = fc.constantFrom('a', 'b');
  const { schema } = fc.letrec<{ schema: z.ZodType }>((tie) => ({
    schema: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom<z.ZodType>(
        z.string(),
        z.string().min(1),
        z.number().gt(0),
        z.int().max(1),
        z.boolean(),
        z.null(),
        z.literal(['a', 1]),
        z.enum(['a', 'b']),
      ),
      tie('schema').map((inner) => inner.nullable()),
      tie('schema').map((inner) => z.array(inner)),
      tie('schema').map((inner) => z.record(z.string(), inner)),
      fc.tuple(tie('schema'), tie('schema')).map((options) => z.union(options)),
      fc.tuple(tie('schema'), tie('schema')).map(([first, rest]) => z.tuple([first], rest)),
      fc
        .tuple(
          fc.dictionary(
            key,
            fc
              .tuple(tie('schema'), fc.boolean())
              .map(([inner, optional]) => (optional ? inner.optional() : inner)),
          ),
          fc.boolean(),
        )
        .map(([shape, strict]) => (strict ? z.strictObject(shape) : z.object(shape))),
    ),
  }));
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 2 },
      fc.constantFrom('', 'a', 0, 1, 1.5, true, null),
      fc.array(tie('value'), { maxLength: 2 }),
      fc.dictionary(key, tie('value'), { noNullPrototype: true }),
    ),
  }));
  const values = fc.sample(value, { seed: 1, numRuns: 150 });

  it('in 3.1, judged by Ajv', async () => {
    const property = fc.asyncProperty(schema, async (validator) => {
      const document = await documentOf(echo(validator), '3.1.0');
      const takes = judge(document, requestSchema(document));
      const gives = judge(document, responseSchema(document));
      for (const value of values) {
        const { success, data } = validator.safeParse(value);
        if (takes(value) !== success || (success && !gives(data)))
          expect.fail(JSON.stringify({ value, success, document }));
      }
    });
    await fc.assert(property, { seed: 1, numRuns: 60, endOnFailure: true });
  });
});

describe('sides', () => {
  it('describes input for requests and output for responses', async () => {
    const document = await documentOf(
      echo(
        z.object({
          page: z.number().default(1),
          size: z.string().transform(Number).pipe(z.number()),
        }),
      ),
    );
    expect(requestSchema(document)).toEqual({
      type: 'object',
      properties: { page: { type: 'number', default: 1 }, size: { type: 'string' } },
      required: ['size'],
    });
    expect(responseSchema(document)).toMatchObject({
      properties: { size: { type: 'number' } },
      required: ['page', 'size'],
    });
  });

  it('splits a component whose sides differ, and those that refer to it', async () => {
    const Tag = z.string().meta({ id: 'Tag' });
    const Options = z.object({ draft: z.boolean().default(false) }).meta({ id: 'Options' });
    const document = await documentOf(
      echo(z.object({ options: Options, tag: Tag }).meta({ id: 'Post' })),
    );
    const { schemas } = document.components;
    expect(Object.keys(schemas).toSorted()).toEqual([
      'Options',
      'OptionsInput',
      'Post',
      'PostInput',
      'Tag',
    ]);
    expect([requestSchema(document), responseSchema(document)]).toEqual([
      ref('PostInput'),
      ref('Post'),
    ]);
    expect(schemas.PostInput.properties).toEqual({ options: ref('OptionsInput'), tag: ref('Tag') });
  });
});

describe('components', () => {
  const User = z.object({ name: z.string() }).meta({ id: 'User', description: 'A person' });
  const uses = z.object({ a: User.optional().describe('The author'), b: User.nullable(), c: User });

  it.each([
    [
      '3.0.2',
      { allOf: [ref('User')], description: 'The author' },
      { nullable: true, allOf: [ref('User')] },
    ],
    [
      '3.1.0',
      { ...ref('User'), description: 'The author' },
      { anyOf: [ref('User'), { type: 'null' }] },
    ],
  ])('keeps what a use adds beside its reference in %s', async (version, a, b) => {
    const document = await documentOf(echo(uses), version);
    expect(responseSchema(document).properties).toEqual({ a, b, c: ref('User') });
    expect(document.components.schemas).toEqual({
      User: {
        type: 'object',
        properties: { name: { type: 'string' } },
        required: ['name'],
        description: 'A person',
      },
    });
  });

  const zod4: z.ZodType = z.object({
    name: z.string(),
    get children() {
      return z.array(zod4);
    },
  });
  const zod3: z3.ZodType = z3.lazy(() =>
    z3.object({ name: z3.string(), children: z3.array(zod3) }),
  );
  const valibot: v.GenericSchema = v.object({
    name: v.string(),
    children: v.array(v.lazy(() => valibot)),
  });
  const arktype = scope({ tree: { name: 'string', children: 'tree[]' } }).export().tree;
  const named: z.ZodType = z
    .lazy(() => z.object({ name: z.string(), children: z.array(named) }))
    .meta({ id: 'Tree' });

  describe.each(VERSIONS)('in %s', (version) => {
    it.each(Object.entries({ zod4, zod3, valibot, arktype, named }))(
      'shares the recursive %s schema',
      async (_, schema) => {
        const document = await documentOf(echo(schema), version);
        const tree = (name: unknown) => ({
          name: 'a',
          children: [{ name: 'b', children: [{ name, children: [] }] }],
        });
        for (const side of [requestSchema(document), responseSchema(document)]) {
          expect(Object.keys(side)).toEqual(['$ref']);
          expect([tree('c'), tree(3)].map((value) => judge(document, side)(value))).toEqual([
            true,
            false,
          ]);
        }
        expect(Object.keys(document.components.schemas)).toEqual(
          schema === named ? ['Tree'] : ['EchoBody', 'EchoResponse'],
        );
      },
    );
  });

  it('tells a recursive array from another with the same items', async () => {
    const item: z.ZodType = z.lazy(() => z.union([z.string(), list]));
    const list = z.array(item);
    const document = await documentOf(echo(z.object({ a: list, b: z.array(item).min(1) })));
    const takes = judge(document, requestSchema(document));
    expect(
      [
        { a: [[]], b: [[]] },
        { a: [], b: [] },
        { a: [[1]], b: [''] },
      ].map((value) => takes(value)),
    ).toEqual([true, false, false]);
  });

  it('lays metadata over a reference', async () => {
    const schema = z.array(User).meta({ items: { description: 'One' } });
    expect(responseSchema(await documentOf(echo(schema))).items).toEqual({
      allOf: [ref('User')],
      description: 'One',
    });
  });

  it('maps a discriminator to its components', async () => {
    const Cat = z.object({ kind: z.literal('cat') }).meta({ id: 'Cat' });
    const Dog = z.object({ kind: z.enum(['dog', 'puppy']) }).meta({ id: 'Dog' });
    expect(
      responseSchema(await documentOf(echo(z.discriminatedUnion('kind', [Cat, Dog])))),
    ).toEqual({
      discriminator: {
        propertyName: 'kind',
        mapping: { cat: ref('Cat').$ref, dog: ref('Dog').$ref, puppy: ref('Dog').$ref },
      },
      oneOf: [ref('Cat'), ref('Dog')],
    });
  });

  it('keeps apart names that differ only in characters that a key cannot hold', async () => {
    const schema = z.tuple([
      z.string().meta({ title: 'a b' }),
      z.number().meta({ title: 'a/b' }),
      z.null().meta({ title: '__proto__' }),
    ]);
    const { components } = generateOpenApi(echo(schema), { info });
    expect(Object.keys(components!.schemas!)).toEqual(['a_b', 'a_b2', '__proto__']);
  });

  it.each([true, false])('does not inline 2^60 nodes (named: %s)', async (isNamed) => {
    let schema: z.ZodType = z.string();
    for (let level = 0; level < 60; level++) {
      schema = z.object({ left: schema, right: schema.optional() });
      if (isNamed) schema = schema.meta({ title: `Level${level}` });
    }
    const contract = { echo: { ...echo(schema).echo, query: schema } };
    expect(JSON.stringify(generateOpenApi(contract, { info })).length).toBeLessThan(
      isNamed ? 20_000 : 8_000_000,
    );
  });

  it('writes each of many unnamed schemas that refer to one another once', async () => {
    const indexes = [...Array(25).keys()];
    const all: z.ZodType[] = indexes.map(() =>
      z.object(
        Object.fromEntries(indexes.map((i) => [`to${i}`, z.lazy(() => all[i]!).optional()])),
      ),
    );
    const document = generateOpenApi(echo(all[0]), { info });
    await expectValid(document);
    expect(Object.keys(document.components!.schemas!)).toHaveLength(50);
  });
});

describe('metadata', () => {
  const schema = z
    .string()
    .meta({ examples: ['a', 'b'], deprecated: true, 'x-kind': 'code', widget: 'input' });

  it.each([
    ['3.0.2', { example: 'a' }],
    ['3.1.0', { examples: ['a', 'b'] }],
  ])('is spelt for %s, without keys that OpenAPI lacks', async (version, examples) => {
    expect(responseSchema(await documentOf(echo(schema), version))).toEqual({
      type: 'string',
      deprecated: true,
      'x-kind': 'code',
      ...examples,
    });
  });

  it('is written as JSON', async () => {
    const document = await documentOf(
      echo(z.object({ at: z.date().default(new Date(0)), n: z.bigint().default(5n) })),
    );
    expect(requestSchema(document).properties).toMatchObject({
      at: { default: '1970-01-01T00:00:00.000Z' },
      n: { default: 5 },
    });
  });

  it('leaves out a default that differs from call to call', async () => {
    const schema = z.object({
      id: z.string().default(() => crypto.randomUUID()),
      at: z.date().default(() => new Date()),
    });
    expect(JSON.stringify(await documentOf(echo(schema)))).not.toContain('"default"');
  });
});

describe('a schema that cannot be read', () => {
  const unknownLibrary = {
    '~standard': { version: 1, vendor: 'other', validate: (value: unknown) => ({ value }) },
  };

  it.each([
    [
      z.object({ items: z.array(z.object({ n: z.string().transform(Number) })) }),
      /the 200 response of echo \(POST \/echo\), at items\[\]\.n: .*transform/,
    ],
    [v.object({ n: v.pipe(v.string(), v.transform(Number)) }), /200 response of echo .*, at n: /],
    [z3.object({ id: z3.custom(() => true) }), /the body of echo .*, at id: it is a custom check/],
    [z.map(z.string(), z.string()), /the body of echo \(POST \/echo\): /],
    [unknownLibrary, /the body of echo/],
  ])('is an error that names the place and the remedy (%#)', (schema, message) => {
    expect(() => generateOpenApi(echo(schema), { info })).toThrow(message);
    expect(() => generateOpenApi(echo(schema), { info })).toThrow(/Pipe it .* metadata/);
  });

  it('is an error as a whole query too', () => {
    expect(() =>
      generateOpenApi({ echo: { ...echo(null).echo, query: unknownLibrary } }, { info }),
    ).toThrow('the query of echo');
  });

  it.each([
    z.string().transform(Number).meta({ type: 'integer' }),
    v.pipe(v.string(), v.transform(Number), v.metadata({ type: 'integer' })),
    Object.assign(z3.string().transform(Number), { metaOpenApi: { type: 'integer' } }),
  ])('is described by its metadata (%#)', async (schema) => {
    expect(responseSchema(await documentOf(echo(schema)))).toEqual({ type: 'integer' });
  });
});
