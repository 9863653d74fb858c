import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import * as upstream from '@ts-rest/next';
import { initContract, ResponseValidationError, TsRestResponseError } from 'tenon-rest';
import * as tenon from 'tenon-rest/next';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { z } from 'zod';

const c = initContract();
const responses = { 200: z.unknown() };
const contract = c.router({
  root: { method: 'GET', path: '/', responses },
  list: {
    method: 'GET',
    path: '/posts/:id?',
    query: z.strictObject({ page: z.number().optional() }),
    responses,
  },
  create: {
    method: 'POST',
    path: '/posts',
    body: z.object({ title: z.string() }),
    responses: { 201: z.object({ title: z.string() }), 409: z.string() },
  },
  remove: { method: 'DELETE', path: '/posts/:id', responses: { 204: c.noBody() } },
  page: {
    method: 'GET',
    path: '/page',
    responses: { 200: c.otherResponse({ contentType: 'text/html', body: z.string() }) },
  },
});
const router = tenon.createNextRoute(contract, {
  root: async () => ({ status: 200, body: 'root' }),
  list: async ({ params, query }) => ({ status: 200, body: { params, query } }),
  create: async ({ body }) => {
    if (body.title === 'taken')
      throw new TsRestResponseError(contract.create, { status: 409, body: 'taken' });
    return { status: 201, body };
  },
  remove: async () => ({ status: 204, body: undefined }),
  page: async () => ({ status: 200, body: '<p>' }),
});

/** Calls a handler with the least that users' mocks have, and lists what it does to `res`. */
async function call(handler: any, req: object) {
  const calls: unknown[][] = [];
  const record =
    (name: string) =>
    (...args: unknown[]) =>
      void calls.push([name, ...args]);
  const status = (code: number) => {
    calls.push(['status', code]);
    return { json: record('json'), send: record('send'), end: record('end') };
  };
  await handler(req, { setHeader: record('setHeader'), status });
  return calls;
}

const at = (method: string, path: string, rest = {}, query = {}) => ({
  method,
  query: { 'ts-rest': path.split('/').filter(Boolean), ...query },
  ...rest,
});
const serve = (options: tenon.NextRouterOptions = {}, routes: any = router) =>
  tenon.createNextRouter(contract, routes, options);

afterEach(() => vi.unstubAllGlobals());

describe('beside ts-rest', () => {
  it('has every export', () => {
    expect(Object.keys(tenon)).toEqual(expect.arrayContaining(Object.keys(upstream)));
  });

  it.each([
    at('POST', '/posts', { body: { title: 'a', extra: 1 } }),
    at('POST', '/posts', { body: { title: 'a' }, headers: {} }),
    at('GET', '/page'),
    at('GET', '/nowhere'),
  ])('makes the same calls on a mock: %j', async (req) => {
    const theirs = upstream.createNextRouter(contract as any, router as any);
    expect(await call(serve(), req)).toEqual(await call(theirs, req));
  });
});

describe('createNextRouter', () => {
  const json = async (req: object) => (await call(serve(), req)).at(-1)![1];

  it('serves the root, and optional parameters, with a strict query', async () => {
    expect(await json({ method: 'GET', query: {} })).toBe('root');
    expect(await json(at('GET', '/posts', {}, { page: '2' }))).toEqual({
      params: {},
      query: { page: 2 },
    });
    expect(await json(at('GET', '/posts/100% é?'))).toEqual({
      params: { id: '100% é?' },
      query: {},
    });
  });

  it("gives a folder's parameters to params, and follows a rewrite's query", async () => {
    const url = '/api/acme/posts/1?page=1';
    expect(await json(at('GET', '/posts/1', { url }, { tenant: 'acme', page: '3' }))).toEqual({
      params: { tenant: 'acme', id: '1' },
      query: { page: 3 },
    });
  });

  it('ends a reply that has no body', async () => {
    expect(await call(serve(), at('DELETE', '/posts/1'))).toEqual([['status', 204], ['end']]);
  });

  it('answers 404 for a route that has no handler', async () => {
    expect(await call(serve({}, { root: router.root }), at('GET', '/page'))).toEqual([
      ['status', 404],
      ['end'],
    ]);
  });

  it('sends a thrown reply, and the first invalid part', async () => {
    expect(await json(at('POST', '/posts', { body: { title: 'taken' } }))).toBe('taken');
    const error = tenon.RequestValidationErrorSchema.parse(
      await json(at('POST', '/posts', { body: {} })),
    );
    expect(error.issues.map(({ path }) => path)).toEqual([['title']]);
  });

  it('refuses a request through a mock that has only status and json', async () => {
    const json = vi.fn();
    const status = vi.fn(() => ({ json }));
    await serve()(at('POST', '/posts', { body: {} }) as any, { status } as any);
    expect(status).toHaveBeenCalledWith(400);
    expect(json.mock.calls).toMatchObject([[{ issues: [{ path: ['title'] }] }]]);
  });

  it('throws an invalid request when asked to, as the class of either release', async () => {
    const pending = call(
      serve({ throwRequestValidation: true }),
      at('POST', '/posts', { body: {} }),
    );
    await expect(pending).rejects.toBeInstanceOf(tenon.RequestValidationError);
    await expect(pending).rejects.toBeInstanceOf(tenon.TsRestRequestValidationError);
    await expect(pending).rejects.toMatchObject({
      query: null,
      body: { issues: [{ path: ['title'] }] },
    });
  });

  it('waits for the errorHandler', async () => {
    const handler = serve(
      {
        responseValidation: true,
        async errorHandler(error, _req, res) {
          await new Promise(setImmediate);
          res.status(502).json(error instanceof ResponseValidationError);
        },
      },
      { create: () => ({ status: 201, body: {} }) },
    );
    expect(await call(handler, at('POST', '/posts', { body: { title: 'a' } }))).toEqual([
      ['status', 502],
      ['json', true],
    ]);
  });
});

it('serves a single route that is called with a query', async () => {
  const route = { ...contract.list, path: '/api/posts/:id' as const };
  const handler = tenon.createSingleRouteHandler(route, ({ params, query }) => ({
    status: 200,
    body: [params, query],
  }));
  const req = { method: 'GET', url: '/api/posts/a%20b?page=1', query: { page: '1', slug: 'a b' } };
  expect((await call(handler, req)).at(-1)).toEqual(['json', [{ id: 'a b' }, { page: 1 }]]);
});

it("has a client that passes Next's cache options to fetch", async () => {
  const fetch = vi.fn(async () => Response.json('root'));
  vi.stubGlobal('fetch', fetch);
  const client = tenon.initNextClient(contract, { baseUrl: 'http://localhost' });
  const options = { cache: 'force-cache' as const, next: { tags: ['a'] } };
  await client.root({ fetchOptions: options });
  await client.root(options);
  const expected = ['http://localhost/', expect.objectContaining(options)];
  expect(fetch.mock.calls).toEqual([expected, expected]);
});

it('names a catch-all file that has another name, rather than take each path for the root', async () => {
  const misnamed = { method: 'GET', url: '/api/posts/1', query: { path: ['posts', '1'] } };
  await expect(call(serve(), misnamed)).rejects.toThrow('named [...ts-rest], not [...path]');

  // The same list in a caller's own query, at the root of an optional catch-all.
  const own = { method: 'GET', url: '/api?path=api&path=api', query: { path: ['api', 'api'] } };
  expect(await call(serve(), own)).toContainEqual(['json', 'root']);
});

describe('on a real connection', () => {
  /** Serves one request, and gives what the `errorHandler` has heard once that is over. */
  async function errorsFrom(root: any, ask: (url: string) => Promise<unknown>) {
    const errors: unknown[] = [];
    const handler = tenon.createNextRouter(contract, { root } as any, {
      errorHandler: (error) => errors.push(error),
    });
    let served: Promise<void> | undefined;
    const server = createServer((req, res) => (served = handler(req as any, res as any)));
    await once(server.listen(0, '127.0.0.1'), 'listening');
    try {
      await ask(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
      await served;
    } finally {
      server.close().closeAllConnections();
    }
    return errors;
  }

  it('reports a stream that fails midway, and breaks it', async () => {
    const error = new Error('midway');
    async function* body() {
      yield 'first';
      throw error;
    }
    const errors = await errorsFrom(
      () => ({ status: 200, body: body() }),
      (url) => expect(fetch(url).then((response) => response.text())).rejects.toThrow(),
    );
    expect(errors).toEqual([error]);
  });

  it('does not report the abort of a client that has left', async () => {
    const client = new AbortController();
    async function root({ signal }: { signal: AbortSignal }) {
      client.abort();
      await once(signal, 'abort');
      signal.throwIfAborted();
    }
    const errors = await errorsFrom(root, (url) =>
      expect(fetch(url, { signal: client.signal })).rejects.toThrow(),
    );
    expect(errors).toEqual([]);
  });
});
