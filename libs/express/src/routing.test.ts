import { once } from 'node:events';
import { get as httpGet } from 'node:http';
import { initContract } from 'tenon-rest';
import { createExpressEndpoints, initServer } from 'tenon-rest/express';
import { implement } from 'tenon-rest/server';
import request from 'supertest';
import { afterEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { z } from 'zod';
import { errorTrap, ok, versions } from './test/versions';

const c = initContract();
const responses = { 200: c.type<any>() };
const contract = c.router({
  get: { method: 'GET', path: '/posts/:id', responses },
  remove: { method: 'DELETE', path: '/posts/:id', responses },
  files: { method: 'GET', path: '/files/*', responses },
  secret: { method: 'GET', path: '/posts/:id/secret', responses },
});
const params = ({ params }) => ok(params);
const router = { get: params, remove: params, files: params, secret: () => ok('secret') };

afterEach(() => vi.restoreAllMocks());

it('initServer gives back what it is given', () => {
  const s = initServer();
  expect(s.router(contract, router)).toBe(router);
  expect(s.route(contract.get, params)).toBe(params);
});

describe.each(versions)('Express $version', ({ express }) => {
  const serve = (app = express(), handlers: any = router, options = {}) => {
    createExpressEndpoints(contract, handlers, app, options);
    return app;
  };

  describe('start-up', () => {
    it('names a missing application, and a mode that it does not know', () => {
      expect(() => createExpressEndpoints({}, {}, undefined as any)).toThrow('third argument');
      expect(() =>
        createExpressEndpoints({}, {}, express(), { requestValidationErrorHandler: 'all' as any }),
      ).toThrow("must be 'default', 'combined' or a function, not all");
    });

    it('logs its routes only when it has no options, or is asked to', () => {
      const log = vi.spyOn(console, 'log').mockImplementation(() => {});
      serve();
      expect(log).not.toHaveBeenCalled();
      createExpressEndpoints(contract, router, express());
      expect(log).toHaveBeenCalledTimes(4);
      expect(log).toHaveBeenCalledWith('[ts-rest] Initialized DELETE /posts/:id');
    });

    it('serves part of a contract, and names what is missing', async () => {
      vi.spyOn(console, 'log').mockImplementation(() => {});
      const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
      const app = serve(express(), { ...router, remove: undefined }, { logInitialization: true });
      expect(warn.mock.calls).toEqual([['"remove" (DELETE /posts/:id) has no handler']]);
      await request(app).delete('/posts/1').expect(404);
    });

    it.each([
      [{ get: { nested: params } }, '[ts-rest] Expected AppRouter but received AppRoute'],
      [{ unknown: params }, 'The router has "unknown", but the contract does not'],
      [{ get: { handler: params, middleware: [undefined] } }, 'middleware of GET /posts/:id'],
    ])('refuses the router %j', (handlers, message) => {
      expect(() => serve(express(), handlers)).toThrow(message);
    });

    it('refuses a handler for a group', () => {
      expect(() =>
        createExpressEndpoints({ posts: contract }, { posts: params } as any, express(), {}),
      ).toThrow('[ts-rest] Expected AppRoute but received AppRouter');
    });

    it('refuses two routes with one method and path, by name', () => {
      const clash = { a: contract.get, b: { ...contract.get, path: '/posts/:slug' } };
      expect(() => createExpressEndpoints(clash, { a: params, b: params }, express(), {})).toThrow(
        /"a".*"b"/,
      );
    });

    it('takes a route that is named handler', async () => {
      const app = express();
      const group = { group: { handler: contract.get, remove: contract.remove } };
      createExpressEndpoints(group, { group: { handler: params, remove: params } }, app, {});
      await request(app).get('/posts/1').expect(200);
      await request(app).delete('/posts/1').expect(200);
    });
  });

  describe('routing', () => {
    it('keeps its place among the routes of the application', async () => {
      const app = serve(express().get('/posts/first', (_req, res) => res.json('before')));
      app.all('/posts/:id', (req, res) => res.json(['after', req.params]));
      await request(app).get('/posts/first').expect('"before"');
      await request(app).get('/posts/1').expect({ id: '1' });
      await request(app)
        .put('/posts/1')
        .expect(['after', { id: '1' }]);
    });

    it('can be called again on one application', async () => {
      const app = serve(serve(express(), { get: params }), { remove: params });
      await request(app).get('/posts/1').expect(200);
      await request(app).delete('/posts/1').expect(200);
    });

    it('sets what middleware and metrics read from the request', async () => {
      const get = ({ req }) =>
        ok([req.route.path, req.baseUrl, req.params, req.tsRestRoute.method]);
      const app = express().use('/v1', serve(express.Router() as any, { get }));
      await request(app)
        .get('/v1/posts/a%20b')
        .expect(['/posts/:id', '/v1', { id: 'a b' }, 'GET']);
    });

    it("gives a handler its mount path's parameters without mergeParams, past a strict schema", async () => {
      const pathParams = z.strictObject({ id: z.number() });
      const own = { get: { method: 'GET', path: '/:id', pathParams, responses: {} } } as const;
      const get = async ({ params, req }: any) => ({ status: 200, body: [params, req.params] });
      const router = express.Router();
      createExpressEndpoints(own, { get } as any, router as any, {});
      const { body } = await request(express().use('/:org', router)).get('/acme/7');
      expect(body).toEqual([{ org: 'acme', id: 7 }, { id: '7' }]);
    });

    it("merges a mount path's parameters on a router with mergeParams", async () => {
      const app = express().use('/:org', serve(express.Router({ mergeParams: true }) as any));
      await request(app).get('/a%2525/posts/1').expect({ org: 'a%25', id: '1' });
    });

    it('serves from a mounted application', () =>
      request(express().use('/v1', serve())).get('/v1/posts/1').expect({ id: '1' }));

    it('follows a rewritten URL', async () => {
      const app = express().use((req, _res, next) => {
        req.url = req.url.replace('/old', '/posts');
        next();
      });
      await request(serve(app)).get('/old/1').expect({ id: '1' });
    });

    it("follows the application's setting for case", async () => {
      await request(serve()).get('/POSTS/Ab').expect({ id: 'Ab' });
      await request(serve(express().enable('case sensitive routing')))
        .get('/POSTS/1')
        .expect(404);
    });

    it('puts the rest of a path where Express 4 does too', () =>
      request(serve(express(), { files: ({ req }) => ok(req.params[0]) }))
        .get('/files/a/b')
        .expect('"a/b"'));

    it.each([
      '/posts/1/secret',
      '/posts/1#/secret',
      '/posts/1/%73ecret',
      'http://a/posts/1/secret',
    ])('lets %s past no guard that is mounted on a path', async (path) => {
      const app = express().use('/posts/:id/secret', (_req, res) => res.sendStatus(403));
      const server = serve(app).listen(0, '127.0.0.1');
      onTestFinished(() => void server.close());
      await once(server, 'listening');
      const { port } = server.address() as any;
      const [reply] = await once(
        httpGet({ host: '127.0.0.1', port, path, agent: false }),
        'response',
      );
      expect(`${await reply.toArray()}`).not.toBe('"secret"');
    });
  });

  describe('app.param', () => {
    it('runs before the route, and can change or refuse a parameter', async () => {
      const { trap } = errorTrap();
      const app = serve().use(trap);
      app.param('id', (req, res, next, value, name) => {
        if (value === 'hidden') return void res.sendStatus(403);
        if (value === 'broken') throw new Error('No such post');
        req.params[name] = `post ${value}`;
        next();
      });
      await request(app).get('/posts/1').expect({ id: 'post 1' });
      await request(app).get('/posts/hidden').expect(403);
      await request(app).get('/posts/broken').expect(599, { trapped: 'No such post' });
      await request(app).get('/files/hidden').expect(200);
    });
  });

  describe('OPTIONS', () => {
    const allowed = async (app: any, path: string) =>
      (await request(app).options(path).expect(200)).headers.allow!.split(/, ?/).sort();

    it("lists the contract's methods with the application's, each time", async () => {
      const app = serve().put('/posts/:id', (_req, res) => res.end());
      expect(await allowed(app, '/posts/1')).toEqual(['DELETE', 'GET', 'HEAD', 'PUT']);
      expect(await allowed(app, '/files/a')).toEqual(['GET', 'HEAD']);
      await request(app).options('/nowhere').expect(404);
      await request(app).get('/nowhere').expect(404);
    });

    it('lists them on a mounted router', async () => {
      const app = express().use('/v1', serve(express.Router() as any));
      expect(await allowed(app, '/v1/posts/1')).toEqual(['DELETE', 'GET', 'HEAD']);
    });

    it('leaves a preflight to later middleware, unless the route has its own', async () => {
      const preflight = (handlers: any) =>
        request(serve(express(), handlers).use((_req, res) => res.sendStatus(202)))
          .options('/posts/1')
          .set('access-control-request-method', 'DELETE');
      await preflight(router).expect(202);
      await preflight(
        implement(contract)
          .use((_request, next) => next())
          .router(router),
      ).expect(204);
    });
  });

  describe('queries', () => {
    const search = c.router({
      find: {
        method: 'GET',
        path: '/find',
        query: z.object({ ids: z.array(z.number()), owner: z.string().optional() }),
        responses,
      },
    });
    const serveSearch = (app: any) => {
      createExpressEndpoints(search, { find: ({ query }) => ok(query) }, app, {});
      return request(app);
    };

    it.each(['simple', 'extended', false])('ignores the query parser %s', (parser) =>
      serveSearch(express().set('query parser', parser))
        .get('/find?ids[0]=1&ids[30]=2')
        .expect({ ids: [1, 2] }),
    );

    it('takes the query that middleware has changed', async () => {
      const app = express().use((req, _res, next) => {
        Object.defineProperty(req, 'query', { value: { ...req.query, owner: 'me' } });
        next();
      });
      await serveSearch(app)
        .get('/find?ids[0]=1&owner=you')
        .expect({ ids: [1], owner: 'me' });
      await request(app).get('/find').expect({ ids: [], owner: 'me' });
    });

    it('does not bring back what middleware has removed', async () => {
      const app = express().use((req, _res, next) => {
        Object.defineProperty(req, 'query', { value: req.query });
        delete req.query.owner;
        next();
      });
      await serveSearch(app).get('/find?owner=you').expect({ ids: [] });
    });
  });
});
