// Each application is built twice, with a contract and by hand, and must behave the same.
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import fc from 'fast-check';
import request from 'supertest';
import { createDispatcher } from 'tenon-rest/adapter';
import { createExpressEndpoints } from 'tenon-rest/express';
import { describe, expect, it } from 'vitest';
import { ok, versions } from './test/versions';

type Add = (target: any, path: string, ...middleware: any[]) => unknown;

const seen = (req: any, params: object) => ({
  params,
  own: req.params,
  path: req.route.path,
  base: req.baseUrl,
  log: req.log,
});

const byHand: Add = (target, path, ...middleware) =>
  target.get(path, ...middleware, (req, res) => res.json(seen(req, req.params)));

const byContract: Add = (target, path, ...middleware) => {
  const handler = ({ req, params }) => ok(seen(req, params));
  const contract = { get: { method: 'GET', path, responses: {} } } as const;
  createExpressEndpoints(contract, { get: { middleware, handler } } as any, target, {});
};

const note = (word: string) => (req, _res, next) => {
  (req.log ??= []).push(word);
  next();
};

describe.each(versions)('Express $version', ({ express }) => {
  const cases: Record<string, [paths: string[], build: (app: any, add: Add) => unknown]> = {
    'a router that is mounted twice': [
      ['/posts/1'],
      (app, add) => {
        const router = express.Router();
        add(router, '/posts/:id');
        app.use('/:lang', router).use(router);
      },
    ],
    'the same with mergeParams': [
      ['/posts/1', '/en/posts/1'],
      (app, add) => {
        const router = express.Router({ mergeParams: true });
        add(router, '/posts/:id');
        app.use('/:lang', router).use(router);
      },
    ],
    'app.param, which runs once for a value however many routes match': [
      ['/posts/1'],
      (app, add) => {
        app.param('id', note('param')).all('/posts/:id', note('all'));
        add(app, '/posts/:id');
      },
    ],
    "app.param that skips its route, and next('route') and next('router')": [
      ['/a/skip', '/b/1', '/c/1'],
      (app, add) => {
        const router = express.Router();
        router.param('id', (_req, _res, next, id) => next(id === 'skip' ? 'route' : undefined));
        add(router, '/a/:id');
        add(router, '/b/:id', (_req, _res, next) => next('route'));
        add(router, '/b/:other');
        add(router, '/c/:id', (_req, _res, next) => next('router'));
        add(router, '/c/:other');
        app.use(router).use((req, res) => res.json(['left', req.params]));
      },
    ],
    "an error handler among a route's middleware": [
      ['/posts/1'],
      (app, add) =>
        add(
          app,
          '/posts/:id',
          (_req, _res, next) => next(new Error('x')),
          note('skipped'),
          (_error, req, res, next) => note('recovered')(req, res, next),
        ),
    ],
    'strict routing, under which a guard on a path does not see its twin with a slash': [
      ['/admin', '/admin/'],
      (app, add) => {
        app.enable('strict routing').get('/admin', (_req, res) => res.sendStatus(403));
        add(app, '/admin');
      },
    ],
  };

  it.each(Object.entries(cases))('is the same for %s', async (_name, [paths, build]) => {
    const answers = (add: Add) => {
      const app = express();
      build(app, add);
      return Promise.all(
        paths.map(async (path) => {
          const { status, body } = await request(app).get(path);
          return { status, body };
        }),
      );
    };
    const expected = await answers(byHand);
    expect(expected[0]!.status).not.toBe(404);
    expect(await answers(byContract)).toEqual(expected);
  });

  it.each([
    ['/files/*', '/files/'],
    ['/notes/:name.:ext?', '/notes/a.b'],
  ])("leaves %s for good on next('route')", async (path, url) => {
    const app = express();
    byContract(app, path, note('ran'), (_req, _res, next) => next('route'));
    await request(app.use((req: any, res) => res.json(req.log)))
      .get(url)
      .expect(['ran']);
  });

  it.each([
    ['/archive.:format', '/archive.tar.gz', { format: 'tar.gz' }],
    ['/compare/:base...:head', '/compare/v1.0...v1.1', { base: 'v1.0', head: 'v1.1' }],
    ['/:rest/*', '/a/b/c', { rest: 'a', '*': 'b/c' }],
  ])('reads %s from %s', async (path, url, params) => {
    const app = express();
    byContract(app, path);
    expect((await request(app).get(url)).body.params).toEqual(params);
  });

  it("is in the application's list of routes", () => {
    const router: any = express.Router();
    byContract(router, '/posts/:id');
    const routes = router.stack.flatMap(({ route }) => route ?? []);
    expect(routes).toMatchObject([{ path: '/posts/:id', methods: { get: true } }]);
  });

  it('leaves a request that it does not serve as it found it', async () => {
    const keys = (add: Add) => {
      const app = express();
      add(app, '/posts/:id');
      app.use((req, res) => res.json([Object.keys(req), Object.keys(res)]));
      return request(app).get('/other');
    };
    expect((await keys(byContract)).body).toEqual((await keys(byHand)).body);
  });

  it("chooses the route, and its parameters, that Tenon's own tree does", () => {
    const segment = fc.constantFrom('a', 'b', 'é', 'a$', '(a)', ':p', ':p?', ':p.json', 'a-:p');
    const template = fc
      .tuple(fc.array(segment, { maxLength: 3 }), fc.constantFrom('', '', '/*', '/a*'))
      .map(
        ([segments, end]) =>
          `/${segments.map((one, i) => one.replace(':p', `:p${i}`)).join('/')}`.replace(/\/$/, '') +
            end || '/',
      );
    const word = fc.constantFrom(
      'a',
      'b',
      '%C3%A9',
      'a$',
      '(a)',
      'x',
      'x.json',
      'a-x',
      '%61',
      'ab',
    );
    const url = fc.array(word, { maxLength: 3 }).map((words) => `/${words.join('/')}`);
    const property = fc.property(
      fc.uniqueArray(template, { minLength: 1, maxLength: 5 }),
      fc.array(url, { minLength: 10 }),
      (templates, urls) => {
        const contract: any = Object.fromEntries(
          templates.map((path) => [path, { method: 'GET', path, responses: {} }]),
        );
        let found: unknown;
        const record = ({ tsRestRoute, params }) => (found = [tsRestRoute.path, { ...params }]);
        const handlers = Object.fromEntries(templates.map((path) => [path, () => ok(1)]));
        let dispatcher: any;
        try {
          dispatcher = createDispatcher(contract, handlers, {});
        } catch {
          fc.pre(false);
        }
        const router: any = express.Router();
        createExpressEndpoints(contract, handlers, router, { globalMiddleware: [record as any] });
        for (const url of urls) {
          found = undefined;
          router({ method: 'GET', url }, {}, () => {});
          const match = dispatcher.match({ method: 'GET', url, headers: {} });
          expect(found, url).toEqual(match && [match.endpoint.route.path, match.params()]);
        }
      },
    );
    fc.assert(property, { seed: 1, numRuns: 300 });
  });
});

// It runs the built package in a process of its own, since the instrumentation patches modules as they load.
it("names the request's span by its route under OpenTelemetry's instrumentation", async () => {
  const { stdout } = await promisify(execFile)(process.execPath, [
    `${import.meta.dirname}/test/traced-app.cjs`,
  ]);
  expect(JSON.parse(stdout)).toEqual([['GET /v1/posts/:id', '/v1/posts/:id']]);
});
