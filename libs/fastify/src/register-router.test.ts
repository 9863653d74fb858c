import { initServer as initTsRest } from '@ts-rest/fastify';
import { TsRestResponseError } from 'tenon-rest';
import { RequestValidationError, RequestValidationErrorSchema } from 'tenon-rest/fastify';
import { describe, expect, it, vi } from 'vitest';
import { z } from 'zod';
import { contract, echo, post, router, s, single, versions } from './test/fixtures';

describe.each(versions)('Fastify $version', ({ create }) => {
  it('gives a handler the request, the reply and its route', async () => {
    const app = create();
    const get = vi.fn(echo);
    s.registerRouter(contract, { ...router, get }, app);
    expect((await app.inject('/posts/a%252F')).json().params).toEqual({ id: 'a%2F' });
    const { request, reply, appRoute } = get.mock.calls[0][0];
    expect(appRoute).toBe(contract.get);
    expect(request.routeOptions.config.tsRestRoute).toBe(contract.get);
    expect(reply.request).toBe(request);
  });

  it('logs its routes only when it gets no options', () => {
    const app = create();
    const info = vi.spyOn(app.log, 'info');
    s.registerRouter(single({ path: '/a' }), { route: echo }, app);
    s.registerRouter(single({ path: '/b' }), { route: echo }, app, {});
    expect(info.mock.calls).toEqual([['[ts-rest] Initialized GET /a']]);
    info.mockRestore();
  });

  it("keeps a plugin's prefix and hooks to itself", async () => {
    const app = create();
    const onRequest = async (_request: any, reply: any) => void reply.header('x-seen', '1');
    app.register(s.plugin(s.router(contract, router)), { prefix: '/:org', hooks: { onRequest } });
    app.get('/other', async () => 'other');
    const inside = await app.inject('/acme/posts/1/');
    expect(inside.json().params).toEqual({ org: 'acme', id: '1' });
    expect(inside.headers['x-seen']).toBe('1');
    expect((await app.inject('/other')).headers['x-seen']).toBeUndefined();
  });

  it('names what is wrong at start-up', async () => {
    expect(() => s.plugin(router as any)).toThrow('takes the result of s.router');
    const clashing = { a: contract.get, b: { ...contract.get, path: '/posts/:slug' } };
    const app = create().register(s.plugin(s.router(clashing, { a: echo, b: echo })));
    await expect(app.ready()).rejects.toThrow(/"a" .* and "b" .* the same method and path/);
  });

  it('shows hooks what ts-rest shows them', async () => {
    async function record(server: any) {
      const seen: unknown[] = [];
      const note = (name: string) => async (request: any, _reply: any, payload?: any) => {
        const { url, config } = request.routeOptions;
        const { body, query } = request;
        const sent = name.endsWith('Serialization') || name.endsWith('Send') ? payload : undefined;
        seen.push([name, url, config.tsRestRoute.method, body, { ...query }, sent]);
      };
      const names = ['onRequest', 'preValidation', 'preHandler', 'preSerialization', 'onSend'];
      const hooks = (scope: string) =>
        Object.fromEntries(
          names.map((name) => [
            name,
            (a: any, b: any, c: any, d: any) =>
              void note(`${scope} ${name}`)(a, b, c).then(() => (d ?? c)()),
          ]),
        );
      const onRoute = ({ method, url }: any) => void seen.push([method, url]);
      const app = create();
      const routes = { add: contract.add, log: single({ path: '/log/:year?' }).route };
      const handler = async () => ({ status: 200, body: { ok: true } });
      server.registerRouter(
        routes,
        { add: { hooks: hooks('route'), handler }, log: handler },
        app,
        {
          hooks: { ...hooks('app'), onRoute },
        },
      );
      await post(app, '/posts?a[0]=1', 'application/json', { title: 't', extra: 1 });
      await app.inject('/log');
      return seen;
    }
    const expected = await record(initTsRest());
    expect(expected).toHaveLength(18);
    expect(await record(s)).toEqual(expected);
  });

  it('takes the query and body that hooks have changed', async () => {
    const app = create();
    const preHandler = async (request: any) => {
      request.query.take = '5';
      if (request.body) request.body.title = 'changed';
    };
    s.registerRouter(contract, router, app, { hooks: { preHandler } });
    expect((await app.inject('/posts?take=1&tags[0]=a')).json().query).toEqual({
      take: 5,
      tags: ['a'],
    });
    const added = await post(app, '/posts', 'application/vnd.api+json', '{"title":"sent"}');
    expect(added.json().body).toEqual({ title: 'changed' });
  });

  describe('errors', () => {
    it("answers an invalid request, and leaves the application's handler alone", async () => {
      const app = create();
      const onError = vi.fn(async () => {});
      app.setErrorHandler((error: Error, _request, reply) =>
        reply.code(418).send({ mine: error.message }),
      );
      const get = () => Promise.reject(new Error('boom'));
      s.registerRouter(contract, { ...router, get }, app, { hooks: { onError } });
      const invalid = await post(app, '/posts', 'application/json', {});
      expect(invalid.statusCode).toBe(400);
      expect(RequestValidationErrorSchema.parse(invalid.json()).bodyErrors).not.toBeNull();
      expect((onError.mock.calls[0] as any)[2]).toBeInstanceOf(RequestValidationError);
      const failed = await app.inject('/posts/1');
      expect([failed.statusCode, failed.json()]).toEqual([418, { mine: 'boom' }]);
    });

    it("keeps each registration's validation handler", async () => {
      const app = create();
      s.registerRouter({ add: contract.add }, { add: echo }, app, {
        requestValidationErrorHandler: (error, _request, reply) =>
          reply.code(422).send(Object.keys(error.body!.flatten().fieldErrors)),
      });
      s.registerRouter({ list: contract.list }, { list: echo }, app, {});
      const own = await post(app, '/posts', 'application/json', {});
      expect([own.statusCode, own.json()]).toEqual([422, ['title']]);
      expect((await app.inject('/posts?take=x')).statusCode).toBe(400);
    });

    it('sends the reply that a hook throws', async () => {
      const app = create();
      const onRequest = async () => {
        throw new TsRestResponseError(contract.get, { status: 403, body: { reason: 'no' } });
      };
      s.registerRouter(contract, { ...router, get: { hooks: { onRequest }, handler: echo } }, app);
      const reply = await app.inject('/posts/1');
      expect([reply.statusCode, reply.json()]).toEqual([403, { reason: 'no' }]);
    });

    it("keeps a failed reply's issues off the wire", async () => {
      const app = create();
      const errors: any[] = [];
      const onError = async (_request: any, _reply: any, error: any) => void errors.push(error);
      const strict = single({ responses: { 200: z.object({ secretField: z.number() }) } });
      s.registerRouter(strict, { route: echo }, app, {
        responseValidation: true,
        hooks: { onError },
      });
      const reply = await app.inject('/');
      expect(reply.statusCode).toBe(500);
      expect(reply.body).not.toContain('secretField');
      expect(errors[0].cause.issues[0].path).toEqual(['secretField']);
    });

    it.each([undefined, 'text', { a: 1 }])('never takes a thrown %j for success', async (value) => {
      const app = create();
      s.registerRouter(single({}), { route: () => Promise.reject(value) }, app);
      expect((await app.inject('/')).statusCode).toBe(500);
    });
  });

  describe('replies', () => {
    it.each([
      [
        'a reply beside its result',
        async ({ reply }: any) => (reply.code(302).send(), { status: 200, body: 1 }),
      ],
      ['the reply', ({ reply }: any) => reply.code(302).send()],
      [
        'the reply, to send later',
        ({ reply }: any) => (setImmediate(() => reply.code(302).send()), reply),
      ],
    ])('answers once when a handler gives %s', async (_name, route) => {
      const app = create();
      const onSend = vi.fn(() => new Promise((resolve) => setImmediate(resolve)));
      s.registerRouter(single({}), { route }, app, { hooks: { onSend } });
      expect((await app.inject('/')).statusCode).toBe(302);
      expect(onSend).toHaveBeenCalledTimes(1);
    });

    it('sends strings as ts-rest does', async () => {
      const app = create();
      const route = async ({ reply, query }: any) => {
        if (query.html) reply.type('text/html');
        return { status: 200, body: 'hi' };
      };
      s.registerRouter(single({}), { route }, app);
      expect(await app.inject('/')).toMatchObject({
        body: 'hi',
        headers: { 'content-type': 'text/plain; charset=utf-8' },
      });
      expect(await app.inject('/?html=1')).toMatchObject({
        body: 'hi',
        headers: { 'content-type': 'text/html' },
      });
    });

    it("gives the application's handler a stream that fails before its first byte", async () => {
      const app = create();
      app.setErrorHandler((error: Error, _request, reply) =>
        reply.code(502).send({ cause: error.message }),
      );
      const body = new ReadableStream({ pull: () => Promise.reject(new Error('no source')) });
      s.registerRouter(single({}), { route: () => ({ status: 200, body }) }, app);
      const reply = await app.inject('/');
      expect([reply.statusCode, reply.json()]).toEqual([502, { cause: 'no source' }]);
    });
  });
});
