import { initContract, TsRestResponseError } from 'tenon-rest';
import { createExpressEndpoints, RequestValidationError } from 'tenon-rest/express';
import { implement } from 'tenon-rest/server';
import request from 'supertest';
import { describe, expect, it, vi } from 'vitest';
import { z } from 'zod';
import { z as z3, ZodError } from 'zod3';
import { errorTrap, ok, versions } from './test/versions';

const c = initContract();
const contract = c.router({
  save: {
    method: 'POST',
    path: '/posts/:id',
    pathParams: z.object({ id: z.number() }),
    query: z.object({ draft: z.boolean().optional() }),
    body: z3.object({ title: z3.string().trim() }),
    responses: { 200: c.type<any>() },
    metadata: { role: 'editor' },
  },
});
const saved = () => ok('saved');

describe.each(versions)('Express $version', ({ express }) => {
  function serve(save: any, options = {}) {
    const app = express().use(express.json());
    const { errors, trap } = errorTrap();
    createExpressEndpoints(contract, { save }, app, options);
    app.post('/posts/:id', (_req, res) => res.json('later route')).use(trap);
    const post = (path = '/posts/1', body: object = { title: ' a ' }) =>
      request(app).post(path).send(body);
    return { app, errors, post };
  }

  describe('middleware', () => {
    it("runs the global, the route's, then implement's, with the route known", async () => {
      const order: string[] = [];
      const step = (name: string) => (req, _res, next) => {
        order.push(`${name} ${req.tsRestRoute.metadata.role}`);
        next();
      };
      const handler = implement(contract.save)
        .use((_request, next) => (order.push('implement'), next()))
        .router(saved);
      const { app, post } = serve(
        { middleware: [step('first'), step('second')], handler },
        { globalMiddleware: [step('global')] },
      );
      await request(app).get('/elsewhere').expect(404);
      await post().expect(200);
      expect(order).toEqual(['global editor', 'first editor', 'second editor', 'implement']);
    });

    it('leaves the request raw, and gives the handler what is parsed', () =>
      serve(({ req, params, query, body }) =>
        ok({ raw: [req.params, req.query, req.body], parsed: [params, query, body] }),
      )
        .post('/posts/1?draft=true&other=1')
        .expect({
          raw: [{ id: '1' }, { draft: 'true', other: '1' }, { title: ' a ' }],
          parsed: [{ id: 1 }, { draft: true }, { title: 'a' }],
        }));

    it('validates what middleware has put on the request', () => {
      const change = (req, _res, next) => {
        req.params.id = '2';
        req.body = { title: 'changed' };
        next();
      };
      return serve({ middleware: [change], handler: ({ params, body }) => ok([params, body]) })
        .post('/posts/me', {})
        .expect([{ id: 2 }, { title: 'changed' }]);
    });

    const forbidden = new TsRestResponseError(contract.save, { status: 403, body: { no: true } });

    it.each([
      ['answers', (_req, res) => res.status(401).json('no'), 401, 'no'],
      ['passes an error', (_req, _res, next) => next(new Error('a')), 599, { trapped: 'a' }],
      ['rejects', () => Promise.reject(new Error('b')), 599, { trapped: 'b' }],
      ['rejects with nothing', () => Promise.reject(), 599, { trapped: 'Rejected promise' }],
      ['rejects with a reply', () => Promise.reject(forbidden), 403, { no: true }],
      ['skips the route', (_req, _res, next) => next('route'), 200, 'later route'],
      ['leaves the router', (_req, _res, next) => next('router'), 404, {}],
    ])('stops when it %s', async (_name, middleware, status, body) => {
      const handler = vi.fn(saved);
      const reply = await serve({ middleware: [middleware], handler }).post();
      expect([reply.status, reply.body]).toEqual([status, body]);
      expect(handler).not.toHaveBeenCalled();
    });

    it('does not reach the handler when it throws something falsy', async () => {
      const middleware = () => {
        throw undefined;
      };
      await serve({ middleware: [middleware], handler: saved })
        .post()
        .expect(599);
    });

    it("lets an error handler among a route's middleware recover", () => {
      const fail = (_req, _res, next) => next(new Error('Recoverable'));
      const recover = (_error, _req, _res, next) => next();
      return serve({ middleware: [fail, recover], handler: saved })
        .post()
        .expect('"saved"');
    });

    it('answers a TsRestResponseError from before the routes', async () => {
      const app = express().use((_req, _res, next) => next(forbidden));
      createExpressEndpoints(contract, { save: saved }, app, {});
      await request(app).post('/posts/1').expect(403, { no: true });
      await request(app).get('/elsewhere').expect(403, { no: true });
    });
  });

  describe('what a handler throws', () => {
    it('goes to the error handlers as it is', async () => {
      const error = new Error('Failed');
      const { post, errors } = serve(() => Promise.reject(error));
      await post().expect(599);
      expect(errors).toEqual([error]);
    });

    it.each([undefined, 'route', 'router'])('is an error even when it is %s', (thrown) =>
      serve(() => {
        throw thrown;
      })
        .post()
        .expect(599),
    );

    it("has middleware's cookie once, when the reply itself fails", async () => {
      const save = implement(contract.save)
        .use(({ setHeader }, next) => (setHeader('set-cookie', 'a=1'), next()))
        .router(() => ok(1n));
      const { headers } = await serve(save).post().expect(599);
      expect(headers['set-cookie']).toEqual(['a=1']);
    });
  });

  describe('requestValidationErrorHandler', () => {
    it('sends the first failed part by default, and no error goes on', async () => {
      const { post, errors } = serve(saved);
      const { body } = await post('/posts/x', {})
        .expect(400)
        .expect('content-type', 'application/json; charset=utf-8');
      expect(body).toMatchObject({ name: 'ValidationError', issues: [{ path: ['id'] }] });
      expect(errors).toEqual([]);
    });

    it("sends all four parts with 'combined'", async () => {
      const { post } = serve(saved, { requestValidationErrorHandler: 'combined' });
      expect((await post('/posts/x', {}).expect(400)).body).toEqual({
        pathParameterErrors: expect.objectContaining({ name: 'ValidationError' }),
        headerErrors: null,
        queryParameterErrors: null,
        bodyErrors: expect.objectContaining({ name: 'ZodError' }),
      });
    });

    it('gives a function the error, on which Zod 3 methods work for any validator', async () => {
      const handler = vi.fn((error, req, res, _next) =>
        res
          .status(422)
          .json([req.tsRestRoute.path, Object.keys(error.pathParams.flatten().fieldErrors)]),
      );
      await serve(saved, { requestValidationErrorHandler: handler })
        .post('/posts/x', {})
        .expect(422, ['/posts/:id', ['id']]);
      const [error] = handler.mock.calls[0]!;
      expect(error).toBeInstanceOf(RequestValidationError);
      expect(error.body).toBeInstanceOf(ZodError);
      expect(error).toMatchObject({
        name: 'Error',
        message: '[ts-rest] request validation failed',
        headers: null,
        query: null,
      });
    });

    it.each([
      ['passes on', (error, _req, _res, next) => next(error)],
      ['rejects with', (error) => Promise.reject(error)],
    ])("lets the application's handler have what a function %s", async (_name, handler) => {
      const { post, errors } = serve(saved, { requestValidationErrorHandler: handler });
      await post('/posts/x').expect(599);
      expect(errors).toEqual([expect.any(RequestValidationError)]);
    });

    it('yields to onInvalid', () => {
      const save = implement(contract.save)
        .onInvalid(() => ({ status: 422, body: 'mine' }))
        .router(saved);
      const requestValidationErrorHandler = (_error, _req, res) => res.sendStatus(418);
      return serve(save, { requestValidationErrorHandler }).post('/posts/x').expect(422);
    });

    it('belongs to its own registration', async () => {
      const app = express();
      const other = { save: { ...contract.save, path: '/other/:id' } };
      const mode = (status: number) => ({
        requestValidationErrorHandler: (_error, _req, res) => res.sendStatus(status),
      });
      createExpressEndpoints(contract, { save: saved }, app, mode(418));
      createExpressEndpoints(other, { save: saved }, app, mode(422));
      await request(app).post('/posts/x').expect(418);
      await request(app).post('/other/x').expect(422);
    });
  });
});
