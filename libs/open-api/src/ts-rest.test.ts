import { extendApi } from '@anatine/zod-openapi';
import * as tsRestCore from '@ts-rest/core';
import * as tsRest from '@ts-rest/open-api';
import { initContract } from 'tenon-rest';
import { generateOpenApi, generateOpenApiAsync } from 'tenon-rest/open-api';
import { describe, expect, it } from 'vitest';
import { z } from 'zod3';
import { z as oldZod } from 'zod3-old';
import { asJson, documentOf, echo, info, responseSchema } from './test/documents';

const extend = extendApi as <T>(schema: T, meta: object) => T;

/** ts-rest's document, with the two corrections that touch nearly every contract. */
function corrected(document: any) {
  for (const item of Object.values<any>(document.paths)) {
    for (const operation of Object.values<any>(item)) {
      if (operation.requestBody) operation.requestBody.required = true;
      for (const parameter of operation.parameters) if (parameter.style) parameter.explode = true;
    }
  }
  return document;
}

function blog(c: any) {
  const Author = extend(z.object({ name: z.string() }).describe('A writer'), { title: 'Author' });
  const Post = z.object({ id: z.string().uuid(), author: Author, editor: Author.nullable() });
  const mediaExamples = { first: { value: { title: 'Hello' }, summary: 'The first' } };
  return c.router(
    {
      health: { method: 'GET', path: '/health', responses: { 200: c.type() }, deprecated: true },
      posts: {
        list: {
          method: 'GET',
          path: '/posts',
          summary: 'Lists posts',
          description: 'Newest first',
          query: z
            .object({
              search: extend(z.string().describe('Words'), { mediaExamples }),
              take: z.number().int().default(20),
              tags: z.array(z.string()).optional(),
              filter: z.object({ draft: z.boolean().describe('Unpublished') }).optional(),
              order: extend(z.enum(['new', 'old']), { title: 'Order' }),
            })
            .refine(() => true),
          responses: { 200: z.array(Post).describe('The posts') },
        },
        create: {
          method: 'POST',
          path: '/posts',
          headers: z.object({ 'X-Trace': z.string().describe('A trace').optional() }),
          body: extend(z.object({ title: z.string() }), { mediaExamples }),
          responses: { 201: Post },
        },
        comments: {
          remove: {
            method: 'DELETE',
            path: '/posts/:id/comments/:commentId',
            pathParams: z.object({ commentId: z.number().describe('Its number') }),
            body: c.noBody(),
            responses: { 204: c.noBody(), 404: null },
          },
          rename: {
            method: 'PUT',
            path: '/posts/:id/author',
            contentType: 'application/x-www-form-urlencoded',
            body: Author,
            responses: { 200: c.otherResponse({ contentType: 'text/csv', body: z.string() }) },
          },
        },
      },
    },
    {
      pathPrefix: '/v1',
      commonResponses: { 500: z.object({ message: z.string() }) },
    },
  );
}

describe('beside the real @ts-rest/open-api', () => {
  const operationMapper = (operation: any, route: any, id: string) => ({
    ...operation,
    'x-id': `${route.method} ${id}`,
  });

  it.each<object>([
    {},
    { setOperationId: true },
    { setOperationId: 'concatenated-path', jsonQuery: true },
    { operationMapper },
  ])('writes the same document with %j', (options) => {
    const base = () => ({
      info,
      components: { securitySchemes: { basic: { type: 'http', scheme: 'basic' } } },
    });
    const ours = generateOpenApi(blog(initContract()), base(), options);
    const theirs = corrected(
      tsRest.generateOpenApi(blog(tsRestCore.initContract()), base(), options),
    );
    expect(asJson(ours)).toEqual(asJson(theirs));
    expect(ours.paths).toStrictEqual({ ...ours.paths, '/v1/health': theirs.paths['/v1/health'] });
    expect(Object.keys(ours)).toEqual(Object.keys(theirs));
    expect(Object.keys(ours.paths['/v1/posts'].post)).toEqual(
      Object.keys(theirs.paths['/v1/posts'].post),
    );
  });

  const schemas = (zod: typeof z) => ({
    strings: zod.object({
      a: zod.string().min(1).max(5).regex(/^a+$/),
      b: zod.string().email(),
      c: zod.string().url(),
      d: zod.string().datetime(),
      e: zod.string().cuid().length(25),
    }),
    numbers: zod.object({
      a: zod.number().min(1).max(2).multipleOf(0.5),
      b: zod.number().int(),
      c: zod.bigint(),
    }),
    date: zod.date(),
    literal: zod.literal(3),
    literals: zod.union([zod.literal('a'), zod.literal('b')]),
    nativeEnum: zod.nativeEnum({ A: 'a', B: 'b' } as const),
    nullable: zod.string().nullable().describe('Maybe'),
    unknowns: zod.object({ a: zod.any(), b: zod.unknown() }),
    empty: zod.object({}),
    strict: zod.object({ a: zod.string() }).strict(),
    passthrough: zod.object({ a: zod.string() }).passthrough(),
    catchall: zod.object({ a: zod.string() }).catchall(zod.number()),
    records: zod.record(zod.number()),
    array: zod.array(zod.boolean()).min(1).max(3),
    union: zod.union([zod.string(), zod.number()]),
    nullableUnion: zod.union([zod.string(), zod.array(zod.string())]).nullable(),
    tagged: zod.discriminatedUnion('kind', [
      zod.object({ kind: zod.literal('a') }),
      zod.object({ kind: zod.literal('b') }),
    ]),
    intersection: zod.object({ a: zod.string() }).and(zod.object({ b: zod.string() })),
    branded: zod.string().brand('Id'),
    transforms: zod.object({
      a: zod.string().transform((text) => text.trim()),
      b: zod
        .string()
        .describe('B')
        .optional()
        .transform((text) => text),
      c: zod.preprocess((value) => value, zod.number()),
    }),
    objectTransform: zod.object({ a: zod.string() }).transform((value) => value),
    metadata: zod.object({
      a: extend(zod.string(), { example: 'x', description: 'A', format: 'password', 'x-a': 1 }),
    }),
  });

  describe.each([
    ['3.25', z],
    ['3.22', oldZod as unknown as typeof z],
  ])('with Zod %s', (_, zod) => {
    it.each(Object.entries(schemas(zod)))('converts %s alike', async (_, schema) => {
      const theirs = corrected(tsRest.generateOpenApi(echo(schema), { info }));
      expect(await documentOf(echo(schema))).toEqual(asJson(theirs));
    });
  });

  // ts-rest finds these two by `instanceof` the installed `zod`, which here is Zod 4.
  it('keeps its spelling of never, and of a record of unknown values', async () => {
    const schema = z.object({ a: z.never(), b: z.record(z.unknown()) });
    expect(responseSchema(await documentOf(echo(schema)))).toEqual({
      type: 'object',
      properties: { a: { readOnly: true }, b: { type: 'object', additionalProperties: {} } },
      required: ['b'],
    });
  });

  it.each([
    ['metadata', {}],
    ['a transformer', { schemaTransformer: () => ({ type: 'string', description: 'Its' }) }],
  ])('leaves in the schema a response description from %s', (_, options) => {
    const contract = echo(extend(z.string(), { description: 'Added' }));
    const [ours, theirs] = [generateOpenApi, tsRest.generateOpenApi].map(
      (generate: any) => generate(contract, { info }, options).paths['/echo'].post.responses,
    );
    expect(ours[200].description).toBe('200');
    expect(ours).toEqual(theirs);
  });

  it('asks a transformer the same questions, and writes its answers alike', async () => {
    const run = async (generate: any, c: any) => {
      const calls: unknown[] = [];
      const schemaTransformer = async ({ type, id, concatenatedPath, schema, appRoute }: any) => {
        calls.push([type, id, concatenatedPath, appRoute.path, typeof schema]);
        if (!(schema instanceof z.ZodType)) return null;
        const properties = { [type]: { type: 'string', description: id, custom: true } };
        if (type === 'path') return null;
        return {
          type: 'object',
          properties,
          required: [type],
          ...(type === 'response' && { title: id }),
        };
      };
      return { document: asJson(await generate(blog(c), { info }, { schemaTransformer })), calls };
    };
    const theirs = await run(tsRest.generateOpenApiAsync, tsRestCore.initContract());
    const ours = await run(generateOpenApiAsync, initContract());
    expect(ours.calls).toEqual(theirs.calls);
    expect(ours.document).toEqual(corrected(theirs.document));
  });

  it.each([
    ['a repeated key', { a: { b: echo(null) }, c: { echo: { ...echo(null).echo, path: '/c' } } }],
    [
      'a repeated title',
      echo(
        z.object({ a: extend(z.string(), { title: 'T' }), b: extend(z.number(), { title: 'T' }) }),
      ),
    ],
  ])('throws the same error for %s', (_, contract) => {
    const messageOf = (generate: any) => {
      try {
        generate(contract, { info }, { setOperationId: true });
      } catch (error) {
        return (error as Error).message;
      }
    };
    expect(messageOf(generateOpenApi)).toMatch(/already/);
    expect(messageOf(generateOpenApi)).toBe(messageOf(tsRest.generateOpenApi));
  });
});

describe('where ts-rest is wrong about Zod 3', () => {
  enum Level {
    Low,
    High,
  }
  it.each([
    [
      z.number().gt(0).lt(9),
      { type: 'number', minimum: 0, exclusiveMinimum: true, maximum: 9, exclusiveMaximum: true },
    ],
    [z.null(), { type: 'string', nullable: true, enum: [null] }],
    [z.enum(['a']).nullable(), { type: 'string', nullable: true, enum: ['a', null] }],
    [z.nativeEnum(Level), { type: 'number', enum: [0, 1] }],
    [
      z.tuple([z.number(), z.number()]),
      { type: 'array', items: { type: 'number' }, minItems: 2, maxItems: 2 },
    ],
    [
      z
        .lazy(() => z.string())
        .readonly()
        .catch(''),
      { type: 'string' },
    ],
    [z.string().transform(Number).pipe(z.number()), { type: 'number' }],
    [
      z.union([z.string().email(), z.string()]),
      { anyOf: [{ type: 'string', format: 'email' }, { type: 'string' }] },
    ],
  ])('writes a right schema (%#)', async (schema, expected) => {
    expect(responseSchema(await documentOf(echo(schema)))).toEqual(expected);
  });

  it('lists the headers of both a router and its route', async () => {
    const route = { ...echo(null).echo, headers: z.object({ own: z.string() }) };
    const contract = initContract().router(
      { route },
      { baseHeaders: z.object({ base: z.string() }) },
    );
    const { parameters } = (await documentOf(contract)).paths['/echo'].post;
    expect(parameters.map(({ name }: any) => name)).toEqual(['base', 'own']);
  });

  it('never runs a transform', async () => {
    let runs = 0;
    await documentOf(echo(z.object({ a: z.string().transform(() => runs++) })));
    expect(runs).toBe(0);
  });

  it('hoists titles inside an untitled body, and leaves inline those whose title is taken', async () => {
    const body = z.object({
      a: extend(z.string(), { title: 'T' }),
      b: extend(z.number(), { title: 'T' }),
    });
    const document = await documentOf({ echo: { ...echo(body).echo, responses: { 200: null } } });
    expect(
      document.paths['/echo'].post.requestBody.content['application/json'].schema.properties,
    ).toEqual({
      a: { $ref: '#/components/schemas/T' },
      b: { type: 'number', title: 'T' },
    });
  });

  it('lifts mediaExamples off a titled schema, and drops nested ones', async () => {
    const mediaExamples = { one: { value: { a: 'x' } } };
    const schema = extend(z.object({ a: extend(z.string(), { mediaExamples }) }), {
      title: 'A b/c',
      mediaExamples,
    });
    const document = await documentOf(echo(schema));
    expect(document.paths['/echo'].post.responses[200].content['application/json']).toEqual({
      schema: { $ref: '#/components/schemas/A_b_c' },
      examples: mediaExamples,
    });
    expect(JSON.stringify(document)).not.toContain('mediaExamples');
  });
});
