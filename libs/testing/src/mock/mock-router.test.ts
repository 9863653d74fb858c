import { eventStream, initContract, withHeaders } from 'tenon-rest';
import { implement } from 'tenon-rest/server';
import { createFetchHandler } from 'tenon-rest/serverless/fetch';
import { mockRouter, testClient } from 'tenon-rest/testing';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';

const c = initContract();
const Post = z.object({
  id: z.int(),
  title: z.string(),
  createdAt: z.iso.datetime(),
  author: z.object({ id: z.int() }),
});
const Failure = z.object({ status: z.int(), message: z.string() });
const get = (path: string, responses: any, more = {}) => ({
  method: 'GET' as const,
  path,
  responses,
  ...more,
});

const contract: any = c.router({
  posts: {
    get: get('/posts/:id', { 200: Post, 404: Failure, '5XX': Failure }),
    list: get(
      '/users/:id/posts',
      { 200: z.array(Post) },
      {
        query: z.object({
          a: z.string().optional(),
          b: z.string().optional(),
          at: z.number().default(Math.random),
        }),
      },
    ),
    create: {
      method: 'POST',
      path: '/posts',
      body: z.object({ title: z.string().min(2) }),
      responses: {
        201: withHeaders(Post, { location: z.url(), 'x-count': z.int().max(5) }),
        422: Failure,
        '4XX': Failure,
      },
    },
    remove: { method: 'DELETE', path: '/posts/:id', responses: { 204: c.noBody() } },
  },
  shown: get('/shown/:postId', {
    200: z.object({ id: z.int(), t: z.string() }).meta({ examples: [{ id: 1, t: 'x' }] }),
  }),
  report: get('/report', {
    200: [
      c.otherResponse({ contentType: 'text/csv', body: z.string() }),
      Post,
      c.otherResponse({ contentType: 'image/*', body: c.type<Blob>() }),
    ],
  }),
  bytes: get('/bytes', {
    200: c.otherResponse({ contentType: 'application/zip', body: z.instanceof(Uint8Array) }),
  }),
  word: get('/word', {
    200: c.otherResponse({ contentType: 'application/vnd.x+json', body: z.literal('hi') }),
  }),
  events: get('/events', { 200: eventStream(Post) }),
  fallback: get('/fallback', { default: z.literal(0) }),
  typed: { 'by-type': get('/typed', { 200: c.type<{ a: 1 }>() }) },
  impossible: get('/impossible', {
    200: z.object({ pin: z.string().refine(() => false, 'wrong pin') }),
  }),
  big: get('/big', { 200: z.object({ n: z.bigint() }) }),
  chat: { type: 'websocket', path: '/chat', clientMessages: {}, serverMessages: {} },
} as any);

const client = (options?: any): any =>
  testClient(contract, mockRouter(contract, options), {
    responseValidation: true,
    validateResponse: true,
  });
const call = (path: string, init?: RequestInit) =>
  createFetchHandler(
    contract,
    mockRouter(contract) as any,
  )(new Request(`http://localhost${path}`, init));

describe('mockRouter', () => {
  it('depends on the seed and the request, and not on earlier calls', async () => {
    const read = async (api: any, id: number) => (await api.posts.get({ params: { id } })).body;
    const [first, second] = [client(), client()];
    const seven = await read(first, 7);
    const eight = await read(second, 8);
    expect(await read(second, 7)).toEqual(seven);
    expect(eight.createdAt).not.toEqual(seven.createdAt);
    expect(await read(client({ seed: 1 }), 7)).not.toEqual(seven);
  });

  it('ignores the order of a query, and defaults that vary', async () => {
    const [one, other] = await Promise.all(
      ['a=1&b=2', 'b=2&a=1'].map((q) => call(`/users/1/posts?${q}`)),
    );
    expect(one.status).toBe(200);
    expect(await one.json()).toEqual(await other.json());
  });

  it('echoes a parameter only in the outermost field that takes it', async () => {
    const { body } = await client().posts.get({ params: { id: 123456 } });
    expect(body.id).toBe(123456);
    expect(body.author.id).not.toBe(123456);
    expect((await client().posts.get({ params: { id: 'abc' } })).body.id).toBeTypeOf('number');
    const list = await client().posts.list({ params: { id: 123456 } });
    expect(list.body.map((post: any) => post.id)).not.toContain(123456);
    expect((await client().shown({ params: { postId: 9 } })).body).toEqual({ id: 9, t: 'x' });
  });

  it('echoes the body, and sends declared headers', async () => {
    const reply = await client().posts.create({ body: { title: 'Mine' } });
    expect(reply).toMatchObject({ status: 201, body: { title: 'Mine' } });
    expect(reply.typedHeaders.location).toMatch(/^https:\/\/example\.com\//);
    expect(reply.typedHeaders['x-count']).toBeLessThanOrEqual(5);
  });

  it('picks a status by Prefer, within ranges too', async () => {
    const ask = (prefer: string) => call('/posts/1', { headers: { prefer } });
    expect(await (await ask('code=404')).json()).toMatchObject({ status: 404 });
    expect((await ask('wait=1, code="503"')).status).toBe(503);
    const undeclared = await ask('code=418');
    expect(undeclared.status).toBe(400);
    expect((await undeclared.json()).message).toContain('declares 200, 404, 5XX');
  });

  it.each([
    ['*/*', 'application/json'],
    ['text/csv', 'text/csv'],
    ['text/csv, */*', 'text/csv'],
    ['text/*;q=0.5, image/png', 'image/png'],
    ['application/json;q=0, */*', 'text/csv'],
    ['audio/wav', 'application/json'],
  ])('answers Accept: %s with %s', async (accept, type) => {
    expect((await call('/report', { headers: { accept } })).headers.get('content-type')).toBe(type);
  });

  it('sends images, bytes, events, JSON text and no body', async () => {
    const image = await call('/report', { headers: { accept: 'image/png' } });
    expect((await image.text()).slice(1, 4)).toBe('PNG');
    expect((await (await call('/bytes')).blob()).size).toBeGreaterThan(0);
    expect(await (await call('/word')).json()).toBe('hi');
    const ids = new Set();
    for await (const event of (await client().events()).body) ids.add(event.id);
    expect(ids.size).toBe(3);
    expect(await client().posts.remove({ params: { id: 1 } })).toMatchObject({
      status: 204,
      body: undefined,
    });
    expect(await client().fallback()).toMatchObject({ status: 200, body: 0 });
  });

  it('refuses a request in the form that the contract declares', async () => {
    const invalid = await client().posts.create({ body: { title: '' } });
    expect(invalid).toMatchObject({
      status: 422,
      body: { message: expect.stringContaining('body.title') },
    });
    const broken = await call('/posts', {
      method: 'POST',
      body: '{',
      headers: { 'content-type': 'application/json' },
    });
    expect(Failure.parse(await broken.json()).status).toBe(422);
  });

  it('says which schema it cannot satisfy, and how to override it', async () => {
    await expect(client().typed['by-type']()).rejects.toThrow(
      /typed\.by-type \(GET \/typed\), response 200, body: c\.type\(\).*\{ typed: \{ "by-type": \(\) =>/,
    );
    await expect(client().impossible()).rejects.toThrow('pin: wrong pin');
    await expect(client().big()).rejects.toThrow(/Cannot mock big.*JSON cannot carry it/);
  });

  it('takes overrides, with their middleware', async () => {
    const guarded = implement(contract.impossible as any)
      .use(() => ({ status: 401 }))
      .router((() => {}) as never);
    const api = client({
      overrides: {
        typed: { 'by-type': () => ({ status: 200, body: { a: 1 } }) },
        impossible: guarded,
      },
    });
    expect((await api.typed['by-type']()).body).toEqual({ a: 1 });
    expect((await api.impossible()).status).toBe(401);
    expect((await api.fallback()).status).toBe(200);
    expect(() => client({ overrides: { posts: { nope() {} } } })).toThrow('posts.nope');
  });
});
