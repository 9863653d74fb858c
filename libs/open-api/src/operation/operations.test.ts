import { eventStream, initContract, withHeaders } from 'tenon-rest';
import * as v from 'valibot';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { z as z3 } from 'zod3';
import { documentOf, operationOf } from '../test/documents';

const c = initContract();
const text = { type: 'string' };
const texts = { type: 'array', items: text };
const file = { type: 'string', format: 'binary' };

describe('parameters', () => {
  const query = z.object({
    tags: z.array(z.string()),
    ids: z.array(z.string()).min(1),
    range: z.object({ min: z.string() }),
    labels: z.record(z.string(), z.string()).optional(),
    sorts: z.array(z.object({ by: z.string() })).optional(),
  });
  const styles = ({ parameters }: any) =>
    parameters.map((p: any) => [p.name, p.required, p.style, p.explode]);

  it('gives each the style that the server reads, and lets an empty array be absent', async () => {
    expect(styles(await operationOf({ query }))).toEqual([
      ['tags', undefined, undefined, undefined],
      ['ids', true, undefined, undefined],
      ['range', true, 'deepObject', true],
      ['labels', undefined, 'deepObject', true],
      ['sorts', undefined, 'deepObject', true],
    ]);
    expect(styles(await operationOf({ query, arrayFormat: 'comma' }))[1]).toEqual([
      'ids',
      true,
      'form',
      false,
    ]);
  });

  it('writes JSON parameters under jsonQuery', async () => {
    const { parameters } = await operationOf({ query }, undefined, { jsonQuery: true });
    expect(parameters[0]).toEqual({
      name: 'tags',
      in: 'query',
      required: true,
      content: { 'application/json': { schema: texts } },
    });
  });

  it('finds the parameters of unions, intersections and records', async () => {
    const either = z.union([
      z.object({ a: z.string(), b: z.string() }),
      z.object({ a: z.string() }),
    ]);
    const { parameters } = await operationOf({ query: either.and(z.object({ c: z.string() })) });
    expect(parameters.map((p: any) => [p.name, p.required])).toEqual([
      ['a', true],
      ['b', undefined],
      ['c', true],
    ]);
    expect(styles(await operationOf({ query: z.record(z.string(), z.string()) }))).toEqual([
      ['query', undefined, 'form', true],
    ]);
  });

  it('refers to a schema with an id, which keeps its description', async () => {
    const Id = z.string().meta({ id: 'Id', description: 'An id' });
    const route = {
      method: 'GET',
      path: '/:id',
      pathParams: z.object({ id: Id.describe('Which') }),
      responses: { 200: Id },
    };
    const { paths, components } = await documentOf({ route });
    expect(paths['/{id}'].get.parameters).toEqual([
      {
        name: 'id',
        in: 'path',
        required: true,
        description: 'Which',
        schema: { $ref: '#/components/schemas/Id' },
      },
    ]);
    expect(components.schemas).toEqual({ Id: { type: 'string', description: 'An id' } });
  });

  it('lists each header once, from its innermost declaration', async () => {
    const headers = {
      'X-Key': v.optional(v.string()),
      'x-gone': null,
      'x-typed': c.type<string>(),
      'x-slow': z.string().refine(async () => true),
    };
    const contract = c.router(
      { one: { method: 'GET', path: '/one', headers, responses: { 200: null } } },
      {
        baseHeaders: z.object({ 'x-key': z.string(), 'x-gone': z.string(), 'x-base': z.string() }),
      },
    );
    const { parameters } = (await documentOf(contract)).paths['/one'].get;
    expect(parameters.map((p: any) => [p.name, p.required])).toEqual([
      ['x-base', true],
      ['X-Key', undefined],
      ['x-slow', true],
    ]);
  });

  it('lists Idempotency-Key, unless the route declares it', async () => {
    expect((await operationOf({ idempotencyKey: true })).parameters).toEqual([
      { name: 'Idempotency-Key', in: 'header', description: expect.any(String), schema: text },
    ]);
    expect(
      (await operationOf({ idempotencyKey: true, headers: { 'idempotency-key': z.string() } }))
        .parameters,
    ).toEqual([{ name: 'idempotency-key', in: 'header', required: true, schema: text }]);
  });
});

describe('request bodies', () => {
  const bodyOf = async (body: unknown, rest = {}, version?: string) =>
    (await operationOf({ method: 'POST', body, ...rest }, version)).requestBody;
  const multipart = { contentType: 'multipart/form-data' };

  it('is required unless it may be left out', async () => {
    expect((await bodyOf(z.string())).required).toBe(true);
    expect((await bodyOf(z.string().optional())).required).toBeUndefined();
    for (const none of [c.noBody(), c.type<string>(), null, z.void()])
      expect(await bodyOf(none)).toBeUndefined();
  });

  it('has an entry for each media type, with its encoding', async () => {
    const body = z.object({ tags: z.array(z.string()), owner: z.object({}), name: z.string() });
    const contentType = [
      'application/json',
      'application/x-www-form-urlencoded',
      'multipart/form-data',
    ];
    const { content } = await bodyOf(body, { contentType, arrayFormat: 'comma' });
    expect(contentType.map((type) => content[type].encoding)).toEqual([
      undefined,
      { tags: { style: 'form', explode: false }, owner: { style: 'deepObject', explode: true } },
      { owner: { contentType: 'application/json' } },
    ]);
  });

  it('describes files', async () => {
    const body = z.object({ picture: z.file().mime('image/png') });
    expect((await bodyOf(body, multipart, '3.1.0')).content['multipart/form-data']).toEqual({
      schema: {
        type: 'object',
        properties: { picture: { ...file, contentMediaType: 'image/png' } },
        required: ['picture'],
      },
      encoding: { picture: { contentType: 'image/png' } },
    });
  });

  it('takes a custom check in a multipart body for a file', async () => {
    const body = z3.object({
      a: z3.instanceof(File),
      b: z3.array(z3.custom<File>(() => true)),
      c: z3.custom<File>(),
      d: z3.string(),
    });
    const { schema } = (await bodyOf(body, multipart)).content['multipart/form-data'];
    expect(schema).toEqual({
      type: 'object',
      properties: { a: file, b: { type: 'array', items: file }, c: file, d: text },
      required: ['a', 'b', 'd'],
    });
  });

  it('takes a custom check of a whole body for what its media type holds', async () => {
    const { content } = await bodyOf(
      z3.custom(() => true),
      { contentType: ['image/*', 'text/csv'] },
    );
    expect(content).toEqual({ 'image/*': { schema: file }, 'text/csv': { schema: text } });
  });
});

describe('responses', () => {
  const responsesOf = async (responses: object, rest = {}) =>
    (await operationOf({ responses, ...rest })).responses;
  const json = { 'application/json': { schema: text } };

  it('has ranges, default and several media types', async () => {
    const csv = c.otherResponse({ contentType: 'text/csv', body: c.type<string>() });
    const html = c.otherResponse({ contentType: 'text/html', body: z.string().describe('A page') });
    expect(
      await responsesOf({
        200: [z.string(), csv],
        201: html,
        '4XX': z.string(),
        default: c.type<string>(),
      }),
    ).toEqual({
      200: { description: '200', content: { ...json, 'text/csv': {} } },
      201: {
        description: 'A page',
        content: { 'text/html': { schema: { ...text, description: 'A page' } } },
      },
      '4XX': { description: '4XX', content: json },
      default: { description: 'default' },
    });
  });

  it('has no content where HTTP has none', async () => {
    const all = Object.values({
      ...(await responsesOf({
        204: z.string(),
        205: z.string(),
        304: z.string(),
        202: z.undefined(),
      })),
      ...(await responsesOf({ 200: z.string() }, { method: 'HEAD' })),
    });
    expect(all.map((response) => Object.keys(response as object))).toEqual(
      Array(5).fill(['description']),
    );
    expect((await responsesOf({ 200: z.string() }, { method: 'OPTIONS' }))[200].content).toEqual(
      json,
    );
  });

  it('has headers', async () => {
    const headers = {
      location: z.string().describe('Where'),
      'x-total': z.number().optional(),
      etag: c.type<string>(),
    };
    expect((await responsesOf({ 201: withHeaders(z.string(), headers) }))[201]).toEqual({
      description: '201',
      headers: {
        location: { description: 'Where', required: true, schema: text },
        'x-total': { schema: { type: 'number' } },
        etag: { schema: text },
      },
      content: json,
    });
  });

  it('describes the data of each event', async () => {
    const { content } = (await responsesOf({ 200: eventStream(z.array(z.string())) }))[200];
    expect(content['text/event-stream'].schema).toMatchObject({
      type: 'array',
      items: { properties: { data: texts }, required: ['data'] },
    });
  });

  it('is never empty', async () => {
    expect(Object.keys(await responsesOf({}))).toEqual(['default']);
  });

  describe("with errors: 'problem'", () => {
    const problem = {
      'application/problem+json': { schema: { $ref: '#/components/schemas/ProblemDetails' } },
    };

    it.each([
      [{}, ['200']],
      [{ query: z.object({}) }, ['200', '400']],
      [{ path: '/:id' }, ['200', '400']],
      [{ headers: { a: z.string() } }, ['200', '400']],
      [{ method: 'POST', body: c.noBody() }, ['200']],
      [{ method: 'POST', body: z.string() }, ['200', '400', '413', '415']],
    ])('lists the refusals that the route can give (%#)', async (route, statuses) => {
      const responses = await responsesOf({ 200: null }, { errors: 'problem', ...route });
      expect(Object.keys(responses)).toEqual(statuses);
      for (const status of statuses.slice(1)) expect(responses[status].content).toEqual(problem);
    });

    it.each(['400', '4XX', 'default'])('keeps what %s declares beside it', async (key) => {
      const declared = { [key]: withHeaders(z.string(), { 'x-why': z.string() }) };
      const { headers, content } = (
        await responsesOf(declared, { errors: 'problem', path: '/:id' })
      )[400];
      expect(content).toEqual({ ...json, ...problem });
      expect(headers).toEqual({ 'x-why': { schema: text } });
    });

    it("gives way to the contract's own ProblemDetails", async () => {
      const body = c.otherResponse({
        contentType: 'application/problem+json',
        body: z.object({}).meta({ id: 'ProblemDetails' }),
      });
      const { content } = (
        await responsesOf({ 400: body }, { errors: 'problem', path: '/:id' })
      )[400];
      expect(
        content['application/problem+json'].schema.anyOf.map(({ $ref }: any) =>
          $ref.split('/').at(-1),
        ),
      ).toEqual(['ProblemDetails', 'ProblemDetails2']);
    });
  });
});

it("writes a route's own tags, id and dates", async () => {
  const route = {
    tags: ['Posts'],
    operationId: 'mine',
    deprecatedAt: '2030-01-01',
    sunset: '2031-01-01',
  };
  expect(await operationOf(route, undefined, { setOperationId: true })).toMatchObject({
    tags: ['Posts'],
    operationId: 'mine',
    deprecated: true,
    'x-deprecated-at': '2030-01-01',
    'x-sunset': '2031-01-01',
  });
});
