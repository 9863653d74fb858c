import cors from '@fastify/cors';
import { implement } from 'tenon-rest/server';
import { describe, expect, it } from 'vitest';
import { contract, createApp, echo, router, s, single, versions } from './test/fixtures';

const allowing = (origin: string, routes: any) =>
  implement(routes)
    .use(({ setHeader }, next) => (setHeader('access-control-allow-origin', origin), next()))
    .router(Object.fromEntries(Object.keys(routes).map((key) => [key, echo])) as any) as any;

const preflight = (app: any, url: string, method: string) =>
  app.inject({
    method: 'OPTIONS',
    url,
    headers: { origin: 'https://a.test', 'access-control-request-method': method },
  });

const statusOf = async (app: any, url: string) => (await app.inject(url)).statusCode;

describe.each(versions)('routing on Fastify $version', ({ create, version }) => {
  it.each([
    ['/log/:year?/:month?', '/log', {}],
    ['/log/:year?/:month?', '/log/1/', { year: '1' }],
    ['/:lang?/about', '/about', {}],
    ['/:lang?/about', '/de/about', { lang: 'de' }],
    ['/jobs/:id\\:cancel', '/jobs/7:cancel', { id: '7' }],
    ['/jobs\\:list', '/jobs:list', {}],
    ['/v:version/:id.json', '/v2/a.b.json', { version: '2', id: 'a.b' }],
    ['/:name@:tag', '/%40a@b%40c/', { name: '@a', tag: 'b@c' }],
    ['/files/*', '/files/a/b%25', { '*': 'a/b%' }],
    ['/files/*', '/files', { '*': '' }],
    ['/größe', '/gr%C3%B6%C3%9Fe', {}],
    ['/slash/', '/slash', {}],
    ['/', '', {}],
    ['/', '/', {}],
  ])('serves %s at %s', async (path, url, params) => {
    const app = create();
    app.register(s.plugin(s.router(single({ path }), { route: echo })), { prefix: '/api' });
    expect((await app.inject(`/api${url}`)).json().params).toEqual(params);
    expect((await app.inject({ method: 'HEAD', url: `/api${url}` })).statusCode).toBe(200);
  });

  it('takes no empty parameter', async () => {
    const app = create();
    s.registerRouter({ get: contract.get }, { get: echo }, app);
    expect((await app.inject('/posts/')).statusCode).toBe(404);
  });

  it.each([
    '/api/%61dmin',
    '/%61pi/admin',
    '/api/admin;x',
    '/api//admin',
    '/api/admin//',
    '/api/users/%6de',
    '/api/users//posts',
    '/api/users/1/%70osts',
    '/api/%66iles/a',
    '/api/reports/1%2Ejson',
  ])('does not take %s for the path that it resembles', async (url) => {
    const paths = ['/admin', '/users/me', '/users/:id/posts', '/files/*', '/reports/:id.json'];
    const routes = Object.fromEntries(paths.map((path) => [path, single({ path }).route]));
    const onRequest = async (_request: any, reply: any) => reply.code(401).send();
    for (const entry of [echo, { hooks: { onRequest }, handler: echo }]) {
      const app = create();
      const handlers = Object.fromEntries(paths.map((path) => [path, entry]));
      app.register(s.plugin(s.router(routes, handlers as any)), { prefix: '/api' });
      expect(await statusOf(app, url)).toBe(404);
      expect(await statusOf(app, '/api/users/%31/posts')).toBe(entry === echo ? 200 : 401);
    }
  });

  it('keeps a semicolon in a parameter, unless a hook has seen the parameter without it', async () => {
    const [bare, hooked] = [create(), create().addHook('onRequest', async () => {})];
    for (const app of [bare, hooked]) s.registerRouter(contract, router, app);
    expect((await bare.inject('/posts/a;b=1')).json()).toEqual({
      params: { id: 'a;b=1' },
      query: {},
    });
    expect((await hooked.inject('/posts/a;b=1')).statusCode).toBe(version === 4 ? 404 : 200);
  });

  it('is as lenient as the router is told to be', async () => {
    const options = { caseSensitive: false, ignoreDuplicateSlashes: true };
    const app = create(
      version === 4 ? options : { routerOptions: { ...options, useSemicolonDelimiter: true } },
    );
    const prefix = '/:org(^[^/a-z]+$)';
    app.register(s.plugin(s.router(contract, router)), { prefix });
    const url = `/7//POSTS//A%20b${version === 4 ? '' : ';session=1'}`;
    expect((await app.inject(url)).json().params).toEqual({ org: '7', id: 'A b' });
    expect(await statusOf(app, '/7/%70osts/1')).toBe(404);
  });

  it('runs the same hooks at every URL of a route', async () => {
    const app = create();
    app.addHook('onRoute', (route) => {
      let calls = 0;
      route.onRequest = async (request, reply) =>
        reply.code(429).send({ calls: ++calls, url: request.routeOptions.url });
    });
    s.registerRouter(single({ path: '/log/:year?' }), { route: echo }, app);
    for (const [index, url] of ['/log', '/log/', '/log/1', '/log/1/'].entries())
      expect((await app.inject(url)).json()).toEqual({ calls: index + 1, url: '/log/:year?' });
  });

  it('yields a URL to the route that declares it', async () => {
    const app = create();
    s.registerRouter(single({ path: '/log/:year?' }), { route: echo }, app);
    app.get('/log', async () => 'own');
    expect((await app.inject('/log')).body).toBe('own');
    expect((await app.inject('/log/1')).json().params).toEqual({ year: '1' });
  });

  it('starts when the router ignores trailing slashes', async () => {
    const app = create({ ignoreTrailingSlash: true });
    s.registerRouter(contract, router, app);
    expect((await app.inject('/posts/1/')).statusCode).toBe(200);
  });

  it("sends each preflight to its own route's middleware", async () => {
    const app = create();
    const [first, second] = [{ get: contract.get }, { remove: contract.remove }];
    s.registerRouter(first, allowing('first', first), app);
    s.registerRouter(second, allowing('second', second), app);
    app.options('/posts/:id', async () => 'own');
    const origin = async (method: string) =>
      (await preflight(app, '/posts/1/', method)).headers['access-control-allow-origin'];
    expect(await Promise.all(['GET', 'HEAD', 'DELETE', 'PUT'].map(origin))).toEqual([
      'first',
      'first',
      'second',
      undefined,
    ]);
    expect((await app.inject({ method: 'OPTIONS', url: '/posts/1' })).body).toBe('own');
  });
});

it('leaves preflights to @fastify/cors', async () => {
  const app = createApp();
  await app.register(cors, { origin: 'https://plugin.test' });
  const files = single({ path: '/*' });
  s.registerRouter(files, allowing('middleware', files), app);
  const { headers } = await preflight(app, '/a', 'GET');
  expect(headers['access-control-allow-origin']).toBe('https://plugin.test');
});
