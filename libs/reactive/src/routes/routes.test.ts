import { type } from 'arktype';
import { Ajv2020 } from 'ajv/dist/2020';
import fc from 'fast-check';
import { initClient } from 'tenon-rest';
import { generateOpenApi } from 'tenon-rest/open-api';
import { contract, derive } from 'tenon-rest/reactive';
import { contractRoutes, implementContract, serveContracts } from 'tenon-rest/reactive/server';
import { createLambdaHandler } from 'tenon-rest/serverless/aws';
import { mockRouter } from 'tenon-rest/testing';
import * as v from 'valibot';
import { expect, it, vi } from 'vitest';
import { z } from 'zod';
import { z as z3 } from 'zod3';
import { decode } from '../client/transport';
import { modelOf } from '../declare/contract';
import { listen } from '../test/serve';
import { Profile, profileOf } from '../test/user-profile';

const serve = (definition: object, resolve: (params: never) => unknown, options = {}) => {
  const declared = contract({ name: 'Card', ...definition } as never);
  return listen(serveContracts([implementContract(declared, { resolve } as never)]), options);
};

it('sends the declared fields alone, at any depth and with any validator', async () => {
  class Row {
    secret = 1;
    id = 'a';
    toJSON = () => ({ secret: 1 });
  }
  const shape = {
    plain: {
      list: [{ id: 'string' }],
      total: derive(() => 1),
      local: derive(() => 1, { preferredLayer: 'client' }),
    },
    zod: z.object({ id: z.string() }),
    valibot: v.object({ id: v.string() }),
    ark: type({ rows: type({ id: 'string' }).array() }),
    union: type({ kind: "'public'" }).or({ kind: "'own'", secret: 'number' }),
    record: z.record(z.string(), z.number()),
  };
  const { get } = await serve({ shape }, () => ({
    secret: 1,
    plain: { list: [new Row()], total: 'secret', local: 'secret', secret: 1 },
    zod: new Row(),
    valibot: new Row(),
    ark: { rows: [new Row()], secret: 1 },
    union: { kind: 'public', secret: 1 },
    record: { any: 1 },
  }));
  expect((await get('Card')).body).toEqual({
    plain: { list: [{ id: 'a' }], total: 1 },
    zod: { id: 'a' },
    valibot: { id: 'a' },
    ark: { rows: [{ id: 'a' }] },
    union: { kind: 'public' },
    record: { any: 1 },
  });
});

it.each([
  [{ a: { b: 'number' } }, { a: { b: '1' } }, 'a.b: Expected a number'],
  [{ a: 'URL[]' }, { a: ['no url'] }, 'a.0: Expected a URL'],
  [
    { a: z.object({ b: z.string().refine(async () => false, 'never') }) },
    { a: { b: '' } },
    'a.b: never',
  ],
  [{ a: derive(() => new Date()) }, {}, 'a holds a Date'],
])('answers 500 to data that does not fit, and logs where: %#', async (shape, data, message) => {
  const logged = vi.spyOn(console, 'error').mockImplementation(() => {});
  const { get } = await serve({ shape }, () => data);
  expect(await get('Card')).toMatchObject({ status: 500, body: { message: 'Server Error' } });
  expect(String(logged.mock.calls.flat())).toContain(message);
  logged.mockRestore();
});

it('gives a resolver typed params, or strings when none are declared', async () => {
  const seen: unknown[] = [];
  const resolve = (params: unknown) => (seen.push(params), {});
  const params = {
    id: 'number',
    since: 'Date',
    tags: 'string[]',
    page: z.number().default(1),
    q: 'string?',
  };
  const typed = await serve({ params, shape: {} }, resolve);
  const loose = await serve({ shape: {} }, resolve);
  await typed.get('Card?id=7&since=2024-01-01&tags=a&other=1');
  await loose.get('Card?id=7');
  expect(seen).toEqual([
    { id: 7, since: new Date('2024-01-01'), tags: ['a'], page: 1 },
    { id: '7' },
  ]);
  for (const refused of [
    typed.get('Card?id=x&since=2024-01-01'),
    loose.get('Card?id[a]=1'),
    loose.get('Card?_fields=no'),
  ]) {
    expect((await refused).status).toBe(400);
  }
});

it('runs a transform once, under responseValidation too', async () => {
  const shape = { a: z.string().transform((text) => `${text}!`), b: 'number' };
  const { get } = await serve({ shape }, () => ({ a: 'x', b: 1 }), { responseValidation: true });
  expect((await get('Card')).body).toEqual({ a: 'x!', b: 1 });
  expect((await get('Card?_fields=a')).body).toEqual({ a: 'x!' });
});

it('carries any data to the client unchanged, dates included, from the cache too', async () => {
  const Card = contract({
    name: 'Card',
    shape: {
      text: 'string | null',
      rows: [{ at: 'Date', flag: 'boolean?' }],
      embedded: z3.object({ at: z3.date(), text: z3.string() }),
      copy: derive((ctx) => ctx.embedded.at, { type: 'Date' }),
    },
  });
  const date = fc.date({ noInvalidDate: true });
  const text = fc.oneof(
    fc.string(),
    date.map((at) => at.toISOString()),
  );
  const row = fc.record({ at: date, flag: fc.boolean() }, { requiredKeys: ['at'] });
  const any = fc.record({
    text: fc.option(text),
    rows: fc.array(row),
    embedded: fc.record({ at: date, text }),
  });
  const samples = fc.sample(any, { seed: 1, numRuns: 25 });
  const resolver = implementContract(Card, {
    resolve: ({ n }) => samples[n]!,
    cache: { ttl: '1h' },
  });
  const { get } = await listen(serveContracts([resolver]));
  for (const [n, data] of [...samples.entries(), ...samples.entries()]) {
    const received = await decode(modelOf(Card), (await get(`Card?n=${n}`)).body);
    expect(received).toEqual({ ...data, copy: data.embedded.at });
  }
});

it('optimizes images through imageUrl, and works with the typed client', async () => {
  const served = serveContracts(
    [implementContract(Profile, { resolve: ({ id }) => profileOf(id) })],
    {
      imageUrl: (url, { width, height }) => `${url}?${width}x${height}`,
    },
  );
  const client = initClient(served.contract, {
    baseUrl: (await listen(served)).url,
    validateResponse: true,
  });
  expect((await client.Profile.get({ query: { id: '1' } })).body).toMatchObject({
    user: { id: '1', avatar: 'https://example.com/a.png?200x200', joinedAt: new Date(0) },
    activity: { status: 'active' },
  });
});

const Order = contract({
  name: 'Order',
  intent: 'Show an order',
  params: { id: 'number' },
  input: { note: 'string' },
  shape: {
    at: 'Date',
    old: 'string | null',
    lines: [z3.object({ count: z3.number().int().min(1) })],
  },
  versioning: { version: '2', deprecated: ['old'] },
});

it('is described in OpenAPI', () => {
  const { paths } = generateOpenApi(contractRoutes([Order, Profile]), {
    info: { title: 'A', version: '1' },
  });
  expect(Object.keys(paths)).toEqual([
    '/contracts/Order',
    '/contracts/Profile',
    '/contracts/events',
  ]);
  const { get, post } = paths['/contracts/Order'];
  expect(get).toMatchObject({
    summary: 'Show an order',
    parameters: [{ name: 'id', required: true }, { name: '_fields' }],
  });
  expect(get.responses[200].content['application/json'].schema).toMatchObject({
    required: ['at', 'old', 'lines'],
    properties: {
      at: { type: 'string', format: 'date-time' },
      old: { nullable: true, deprecated: true },
      lines: { items: { properties: { count: { type: 'integer', minimum: 1 } } } },
    },
  });
  expect(post.requestBody.content['application/json'].schema.required).toEqual(['note']);
});

it('offers Standard JSON Schema in which embedded references still hold', () => {
  const Tree: z.ZodType = z.object({ name: z.string(), children: z.array(z.lazy(() => Tree)) });
  const Card = contract({ name: 'Card', shape: { trees: [Tree], note: 'string | null' } });
  const [schema] = contractRoutes([Card]).Card.get.responses[200] as never;
  const fits = new Ajv2020().compile(
    (schema as never)['~standard'].jsonSchema.output({ target: 'draft-2020-12' }),
  );
  const withChild = (name: unknown) => ({
    note: null,
    trees: [{ name: 'a', children: [{ name, children: [] }] }],
  });
  expect([fits(withChild('b')), fits(withChild(1))]).toEqual([true, false]);
});

it('is mocked with no resolver', async () => {
  const routes = contractRoutes([Order, Profile]);
  const { get } = await listen({ contract: routes, router: mockRouter(routes, { seed: 1 }) });
  const order = await decode(modelOf(Order), (await get('Order?id=1')).body);
  expect(order.at).toBeInstanceOf(Date);
  expect(order.lines).toContainEqual({ count: expect.any(Number) });
  expect((await get('Profile?id=1')).body.user.name).toEqual(expect.any(String));
});

it('runs on a host that cannot stream, unless a field needs the stream', async () => {
  const Plain = contract({
    name: 'Plain',
    shape: { a: 'number' },
    reactivity: { polling: [{ field: 'a', interval: '1s' }] },
  });
  const plain = serveContracts([implementContract(Plain, { resolve: () => ({ a: 1 }) })]);
  const event = { httpMethod: 'GET', path: '/contracts/Plain', headers: {}, requestContext: {} };
  const result = await createLambdaHandler(plain.contract, plain.router)(
    event as never,
    {} as never,
  );
  expect(result).toMatchObject({ statusCode: 200, body: '{"a":1}' });
  const live = serveContracts([implementContract(Profile, { resolve: () => profileOf('1') })]);
  expect(() => createLambdaHandler(live.contract, live.router)).toThrow('is an event stream');
});

it('refuses two contracts of one name', () => {
  expect(() => contractRoutes([Order, Order])).toThrow('Two contracts are named Order');
});
