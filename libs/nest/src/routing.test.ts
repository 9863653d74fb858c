import { Get, Module, Version, VersioningType } from '@nestjs/common';
import { TsRest, TsRestAppRouteMetadataKey, TsRestHandler } from 'tenon-rest/nest';
import { describe, expect, it } from 'vitest';
import { contract, controllerWith, echo, platforms, routeAt } from './test/fixtures';

const naming = (path: string, ...others: MethodDecorator[]) =>
  controllerWith([...others, TsRest(routeAt(path))], () => ({ status: 200, body: { path } }));

function withMiddleware(Api: any) {
  class ApiModule {
    configure(consumer: any) {
      consumer
        .apply((_req: any, res: any, next: any) => (res.setHeader('x-ran', '1'), next()))
        .forRoutes(Api);
    }
  }
  Module({ controllers: [Api] })(ApiModule);
  return ApiModule;
}

describe.each(platforms)('routing on $platform', ({ start }) => {
  it.each([
    ['/log/:year?/:month?', '/log', {}],
    ['/log/:year?/:month?', '/log/1/', { year: '1' }],
    ['/:lang?/about', '/de/about', { lang: 'de' }],
    ['/jobs/:id\\:cancel', '/jobs/7:cancel', { id: '7' }],
    ['/v:version/:id.json', '/v2/a.b.json', { version: '2', id: 'a.b' }],
    ['/files/*', '/files/a/b%25', { '*': 'a/b%' }],
    ['/files/*', '/files/a/', { '*': 'a/' }],
    ['/log/:year?', '/log/?a=/', {}],
    ['/', '/', {}],
    ['/größe', '/gr%C3%B6%C3%9Fe', {}],
    ['/sum(all)', '/sum(all)', {}],
    ['/', '', {}],
  ])("serves %s at %s, behind the controller's middleware", async (path, url, params) => {
    const Api = controllerWith([TsRestHandler(routeAt(path))], () => echo, 'api');
    const reply = await (await start({ imports: [withMiddleware(Api)] }))(`/api${url}`);
    expect(reply.body.params).toEqual(params);
    expect(reply.headers['x-ran']).toBe('1');
  });

  it('lets no URL get round middleware to a route that takes the rest of a path', async () => {
    const Api = controllerWith([TsRestHandler(routeAt('/files/*'))], () => echo);
    const call = await start({ imports: [withMiddleware(Api)] });
    for (const url of ['/files', '/files/', '/files?a=1']) {
      const { status, headers } = await call(url);
      expect([status, headers['x-ran']], url).toEqual([200, '1']);
    }
  });

  it('compares fixed text as it was sent', async () => {
    const call = await start({ controllers: [naming('/admin'), naming('/users/:id/posts')] });
    for (const url of ['/%61dmin', '/admin;x', '//admin', '/users/1/%70osts', '/users//posts'])
      expect((await call(url)).status, url).toBe(404);
    expect((await call('/users/%31/posts')).status).toBe(200);
  });

  it('prefers the most exact path, in any order of controllers', async () => {
    const paths = ['/a/*', '/:x/b', '/a/:id', '/a/:id.json', '/a/new'];
    for (const order of [paths, paths.toReversed()]) {
      const call = await start({ controllers: order.map((path) => naming(path)) });
      const urls = ['/a/1/2', '/z/b', '/a/b', '/a/1.json', '/a/new'];
      expect(await Promise.all(urls.map(async (url) => (await call(url)).body.path))).toEqual(
        paths,
      );
    }
  });

  it("keeps the turn of the application's own routes", async () => {
    const own = controllerWith([Get('/a/own')], () => ({ path: 'own' }));
    const call = await start({ controllers: [naming('/:x/:y/:z'), own, naming('/a/:id')] });
    expect((await call('/a/own')).body.path).toBe('own');
  });

  it('serves nested routers, from methods with names of their own', async () => {
    const seen: unknown[] = [];
    const canActivate = (context: any) => {
      const handler = context.getHandler();
      return seen.push(handler.name, Reflect.getMetadata(TsRestAppRouteMetadataKey, handler)) > 0;
    };
    const Api = controllerWith([TsRestHandler({ posts: contract })], () => ({
      posts: { get: echo },
    }));
    const call = await start({ controllers: [Api] }, (app) => app.useGlobalGuards({ canActivate }));
    expect((await call('/posts/1')).status).toBe(200);
    expect(seen).toEqual(['serve_posts_get', { appRoute: contract.get, routeKey: 'posts.get' }]);
  });

  it('names two routes with one method and path', async () => {
    const Api = controllerWith(
      [TsRestHandler({ a: routeAt('/:id'), b: routeAt('/:slug') })],
      () => ({}),
    );
    await expect(start({ controllers: [Api] })).rejects.toThrow(
      /"Api.serve_a" .* and "Api.serve_b"/,
    );
  });

  it('lets versions share a path', async () => {
    const controllers = [naming('/:one', Version('1')), naming('/:two', Version('2'))];
    const call = await start({ controllers }, (app) =>
      app.enableVersioning({ type: VersioningType.HEADER, header: 'v' }),
    );
    expect((await call('/x', { headers: { v: '2' } })).body.path).toBe('/:two');
  });
});
