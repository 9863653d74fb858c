import { getRequestListener } from '@hono/node-server';
import supertest from 'supertest';
import * as upstream from '@ts-rest/serverless/fetch';
import { TsRestResponseValidationError } from 'tenon-rest';
import { implement } from 'tenon-rest/server';
import * as tenon from 'tenon-rest/serverless/fetch';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { z } from 'zod';
import { anything, c, contract, get, ok, post, postJson, read, router } from './test/notes';

const { createFetchHandler, fetchRequestHandler, TsRestHttpError, TsRestResponse } = tenon;
const silenceLog = () => vi.spyOn(console, 'error').mockImplementation(() => {});
const withPing = (ping: any, options = {}) =>
  createFetchHandler(contract, { ...router, ping }, options);

afterEach(() => vi.restoreAllMocks());

describe('beside ts-rest', () => {
  it('has every export', () => {
    expect(Object.keys(tenon)).toEqual(expect.arrayContaining(Object.keys(upstream)));
  });

  it.each([
    () => get('/api/ping'),
    () => get('/api/notes/1/?tags=a&tags=b'),
    () => get('/api/nowhere'),
    () => postJson('/api/notes', { title: 'a', extra: 1 }),
    () => postJson('/api/notes', { title: 1 }),
  ])('gives the same answer, and shows middleware the same request: %s', async (request) => {
    const observe = async ({ createFetchHandler }: any) => {
      const seen: unknown[] = [];
      const look = ({ route, params, query, content, id }: any) =>
        void seen.push({ route, params: { ...params }, query: { ...query }, content, id });
      const notes = { ...router.notes, get: { middleware: [look], handler: router.notes.get } };
      const options = { basePath: '/api', requestMiddleware: [look] };
      const response = await createFetchHandler(contract, { ...router, notes }, options)(request());
      return [seen, response.status, [...response.headers], await response.json()];
    };
    expect(await observe(tenon)).toEqual(await observe(upstream));
  });
});

describe('handlers', () => {
  it('get the route, the request and headers to set, even through a spread', async () => {
    const response = await withPing((_args: unknown, context: any) => {
      const { appRoute, request, responseHeaders } = { ...context };
      responseHeaders.append('set-cookie', 'a=1');
      responseHeaders.append('set-cookie', 'b=2');
      responseHeaders.set('content-type', 'text/html');
      return ok([appRoute.path, request instanceof tenon.TsRestRequest, request.route]);
    })(get('/ping'));
    expect(await response.json()).toEqual(['/ping', true, '/ping']);
    expect(response.headers.getSetCookie()).toEqual(['a=1', 'b=2']);
    expect(response.headers.get('content-type')).toBe('application/json');
  });

  it.each([
    [new tenon.TsRestResponseError(contract.notes.get, { status: 404, body: 'gone' }), '1'],
    [new TsRestHttpError(404, 'gone'), null],
  ])('keep responseHeaders only for a thrown reply: %s', async (error, header) => {
    const response = await withPing((_args: unknown, { responseHeaders }: any) => {
      responseHeaders.set('x-own', '1');
      throw error;
    })(get('/ping'));
    expect([response.status, response.headers.get('x-own'), await response.json()]).toEqual([
      404,
      header,
      'gone',
    ]);
  });

  it("get the platform's context with its methods, and it hides nothing", async () => {
    class Platform {
      #calls = 0;
      request = 'shadow';
      count() {
        return ++this.#calls;
      }
    }
    const platform = new Platform();
    const handler = withPing(
      (_args: unknown, { count, request, added }: any) => ok([count(), request.method, added]),
      { requestMiddleware: [(_request: unknown, copy: any) => void (copy.added = copy.count())] },
    );
    expect(await read(handler(get('/ping'), platform))).toEqual([200, [2, 'GET', 1]]);
    expect(platform).not.toHaveProperty('added');
  });
});

describe('middleware', () => {
  it('may change the content, the query and the headers', async () => {
    const handler = createFetchHandler(
      contract,
      { ...router, ping: ({ headers }: any) => ok(headers['x-user']) },
      {
        requestMiddleware: [
          (request) => {
            if (request.content) request.content.title = 'changed';
            request.query.tags = ['added'];
            request.headers.set('x-user', 'me');
          },
        ],
      },
    );
    expect(await read(handler(postJson('/notes', {})))).toEqual([200, { title: 'changed' }]);
    expect(await read(handler(get('/notes/1')))).toEqual([200, { id: '1', tags: ['added'] }]);
    expect(await read(handler(get('/ping')))).toEqual([200, 'me']);
  });

  it('runs before malformed JSON is refused, and for unknown paths', async () => {
    const seen = vi.fn((request: tenon.TsRestRequest) => request.content);
    const handler = createFetchHandler(contract, router, { requestMiddleware: [seen] });
    expect((await handler(post('/notes', '{', 'application/json'))).status).toBe(400);
    expect((await handler(post('/nowhere', '{', 'application/json'))).status).toBe(404);
    expect(seen).toHaveBeenCalledTimes(2);
  });

  it('may be shared by routes, and its array is left alone', async () => {
    const middleware = Object.freeze([() => {}]) as any;
    const handler = createFetchHandler(contract, {
      ping: { middleware, handler: router.ping },
      notes: { ...router.notes, create: { middleware, handler: router.notes.create } },
    });
    expect(await read(handler(postJson('/notes', { title: 'a' })))).toEqual([200, { title: 'a' }]);
  });

  it.each(['/ping', '/nowhere'])('may throw a TsRestResponseError at %s', async (path) => {
    const refuse = () => {
      throw new tenon.TsRestResponseError(contract.notes.get, { status: 404, body: 'no' });
    };
    const handler = createFetchHandler(contract, router, { requestMiddleware: [refuse] });
    expect(await read(handler(get(path)))).toEqual([404, 'no']);
  });

  it('stops the request when it returns something that is no response', async () => {
    const log = silenceLog();
    const handler = createFetchHandler(contract, router, { requestMiddleware: [() => false] });
    expect((await handler(get('/ping'))).status).toBe(500);
    expect(log.mock.calls[0]![1]).toContain('Middleware must return a Response or nothing');
  });

  it('may return an immutable response, which still gets the response handlers', async () => {
    const response = await createFetchHandler(contract, router, {
      requestMiddleware: [() => Response.redirect('http://localhost/in', 302)],
      responseHandlers: [({ headers }) => headers.set('x-seen', '1')],
    })(get('/ping'));
    expect([response.status, response.headers.get('x-seen')]).toEqual([302, '1']);
  });
});

describe('bodies', () => {
  const upload = {
    method: 'POST',
    contentType: 'multipart/form-data',
    responses: anything,
  } as const;
  const uploads = c.router({
    checked: {
      ...upload,
      path: '/checked',
      body: z.object({ title: z.string() }),
      limits: { uploadBytes: 500 },
    },
    untyped: {
      ...upload,
      path: '/untyped',
      body: c.type<{ title: string }>(),
      limits: { uploadBytes: 1 },
    },
  });
  const form = (title: string) => {
    const data = new FormData();
    data.set('title', title);
    return data;
  };
  const both = async ({ body }: any, { request }: any) =>
    ok([body?.title ?? null, (await request.formData()).get('title')]);
  const routes = { checked: both, untyped: both };

  it.each([[[]], [[() => {}]]])('leaves the request readable: %j', async (requestMiddleware) => {
    const handler = createFetchHandler(uploads, routes, { requestMiddleware });
    expect(await read(handler(post('/checked', form('a'))))).toEqual([200, ['a', 'a']]);
    expect(await read(handler(post('/untyped', form('a'))))).toEqual([200, [null, 'a']]);
  });

  it('validates a form that middleware has read, and holds it to the limit', async () => {
    const handler = createFetchHandler(
      uploads,
      { ...routes, checked: ({ body }) => ok(body) },
      { requestMiddleware: [async (request) => void (await request.formData())] },
    );
    expect(await read(handler(post('/checked', form('a'))))).toEqual([200, { title: 'a' }]);
    expect((await handler(post('/checked', form('a'.repeat(500))))).status).toBe(413);
  });

  it.each([[[]], [[() => {}]]])('stops reading at the limit: %j', async (requestMiddleware) => {
    const cancel = vi.fn();
    const endless = new ReadableStream({ pull: (to) => to.enqueue(new Uint8Array(65536)), cancel });
    const handler = createFetchHandler(contract, router, { requestMiddleware });
    expect((await handler(post('/notes', endless, 'application/json'))).status).toBe(413);
    expect(cancel).toHaveBeenCalledOnce();
  });

  it('says so when the request has been read already', async () => {
    const log = silenceLog();
    const request = postJson('/notes', {});
    await request.text();
    expect((await createFetchHandler(contract, router)(request)).status).toBe(500);
    expect(log.mock.calls[0]![1]).toContain('already been read');
  });
});

describe('errorHandler', () => {
  async function errorFor(request: Request, routes: any = router) {
    const errorHandler = vi.fn((_error: any) => TsRestResponse.fromText('own', { status: 418 }));
    const options = { errorHandler, responseValidation: true, basePath: '/api/' };
    const response = await createFetchHandler(contract, routes, options)(request);
    expect([response.status, await response.text()]).toEqual([418, 'own']);
    return errorHandler.mock.calls[0]![0];
  }

  it.each([
    [404, get('/api/nowhere')],
    [404, get('/elsewhere')],
    [405, get('/api/notes')],
    [400, get('/api/notes/%')],
    [400, post('/api/notes', '{', 'application/json')],
    [415, post('/api/notes', 'a', 'image/png')],
  ])('gets a TsRestHttpError for a %i', async (statusCode, request) => {
    const error = await errorFor(request);
    expect(error).toBeInstanceOf(TsRestHttpError);
    expect(error.statusCode).toBe(statusCode);
  });

  it('gets an invalid request as the class of either release', async () => {
    const error = await errorFor(postJson('/api/notes', {}));
    expect(error).toBeInstanceOf(tenon.RequestValidationError);
    expect(error).toBeInstanceOf(tenon.TsRestRequestValidationError);
    expect(Object.keys(error.bodyError.flatten().fieldErrors)).toEqual(['title']);
    expect(tenon.RequestValidationErrorSchema.safeParse(error.body).success).toBe(true);
  });

  it('gets an invalid reply as the class of either release', async () => {
    const error = await errorFor(get('/api/notes/1'), { notes: { get: () => ok({}) } });
    expect(error).toBeInstanceOf(tenon.ResponseValidationError);
    expect(error).toBeInstanceOf(TsRestResponseValidationError);
    expect(error.message).toContain('Response validation failed for GET /notes/:id');
    expect(error.error.issues).toHaveLength(2);
  });

  it('silences the log, and leaves the default when it returns nothing', async () => {
    const log = silenceLog();
    const fail = () => Promise.reject(new Error('secret'));
    const reply = [500, { message: 'Server Error' }];
    expect(await read(withPing(fail, { errorHandler() {} })(get('/ping')))).toEqual(reply);
    expect(log).not.toHaveBeenCalled();
    expect(await read(withPing(fail)(get('/ping')))).toEqual(reply);
    expect(log).toHaveBeenCalledWith(
      '[ts-rest] Unexpected error...',
      expect.stringContaining('secret'),
    );
  });

  it('answers for a response handler that throws', async () => {
    const handler = createFetchHandler(contract, router, {
      responseHandlers: [() => Promise.reject(new Error('late'))],
      errorHandler: (error) => TsRestResponse.fromJson((error as Error).message, { status: 502 }),
    });
    expect(await read(handler(get('/ping')))).toEqual([502, 'late']);
  });
});

describe('cors', () => {
  const origin = 'https://app.example';
  const headersOf = async (cors: tenon.CorsOptions, path: string, init: RequestInit) =>
    Object.fromEntries(
      (await createFetchHandler(contract, router, { cors })(get(path, init))).headers,
    );
  const preflight = {
    method: 'OPTIONS',
    headers: {
      origin,
      'access-control-request-method': 'PUT',
      'access-control-request-headers': 'x-a',
    },
  };

  it('answers a preflight on any path', async () => {
    expect(await headersOf({ maxAge: 0 }, '/nowhere', preflight)).toEqual({
      'access-control-allow-origin': '*',
      'access-control-allow-methods': '*',
      'access-control-allow-headers': 'x-a',
      'access-control-max-age': '0',
      vary: 'Access-Control-Request-Headers',
    });
  });

  it('names the origin and the method when there are credentials', async () => {
    expect(
      await headersOf({ credentials: true, allowHeaders: ['a', 'b'] }, '/ping', preflight),
    ).toEqual({
      'access-control-allow-credentials': 'true',
      'access-control-allow-origin': origin,
      'access-control-allow-methods': 'PUT',
      'access-control-allow-headers': 'a,b',
      vary: 'Access-Control-Request-Method, Origin',
    });
  });

  it.each([
    [true, origin],
    [[origin], origin],
    [/app\.example$/g, origin],
    [() => 'https://other.example', 'https://other.example'],
    [['https://other.example'], undefined],
    [/other/, undefined],
  ])('varies by origin for %s, on errors too', async (rule, allowed) => {
    for (const path of ['/ping', '/nowhere']) {
      expect(
        await headersOf({ origin: rule, exposeHeaders: ['x-total'] }, path, {
          headers: { origin },
        }),
      ).toEqual({
        'content-type': 'application/json',
        'access-control-allow-origin': allowed,
        'access-control-expose-headers': 'x-total',
        vary: 'Origin',
      });
    }
  });

  it("leaves a reply's own grant alone", async () => {
    const headers = { 'access-control-allow-origin': 'https://own.example', vary: 'Accept' };
    const handler = withPing(() => ({ ...ok(1), headers }), { cors: { credentials: true } });
    expect(
      Object.fromEntries((await handler(get('/ping', { headers: { origin } }))).headers),
    ).toEqual({
      ...headers,
      vary: 'Accept, Origin',
      'content-type': 'application/json',
    });
  });
});

describe('fetchRequestHandler', () => {
  it('compiles once, and calls the handlers of each call', async () => {
    let reads = 0;
    const counted = {
      ping: {
        ...contract.ping,
        get query() {
          reads++;
          return z.object({});
        },
      },
    };
    const call = (name: string) => {
      const routes = implement(counted)
        .use((_request, next) => next({ name }))
        .router({ ping: ({ context }) => ok(context.name) });
      return read(
        fetchRequestHandler({ contract: counted, router: routes, request: get('/ping') }),
      );
    };
    expect(await call('first')).toEqual([200, 'first']);
    const compiled = reads;
    expect(await call('second')).toEqual([200, 'second']);
    expect([compiled > 0, reads]).toEqual([true, compiled]);
  });

  it('follows a change of options or of routes', async () => {
    const status = async (routes: any, options = {}) =>
      (await fetchRequestHandler({ contract, router: routes, options, request: get('/ping') }))
        .status;
    expect(await status(router)).toBe(200);
    expect(await status(router, { basePath: '/api' })).toBe(404);
    expect(await status({ notes: router.notes })).toBe(404);
  });
});

it('clones a TsRestResponse with its raw body, a stream too', async () => {
  expect(TsRestResponse.fromJson({ a: 1 }).clone().rawBody).toBe('{"a":1}');
  const streamed = new TsRestResponse(new Blob(['text']).stream());
  expect([await streamed.clone().text(), await streamed.text()]).toEqual(['text', 'text']);
});

it("gives hooks a request on a server whose own only imitate the runtime's", async () => {
  const seen: unknown[] = [];
  const handler = createFetchHandler(
    {},
    {},
    { requestMiddleware: [({ url }) => void seen.push(url)] },
  );
  const listener = getRequestListener(handler, { overrideGlobalObjects: false });
  await supertest(listener).get('/a').expect(404);
  expect(seen).toEqual([expect.stringMatching(/\/a$/)]);
});
