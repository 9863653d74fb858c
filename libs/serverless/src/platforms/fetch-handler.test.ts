import { eventStream } from 'tenon-rest';
import { implement } from 'tenon-rest/server';
import {
  createFetchHandler,
  fetchRequestHandler,
  tsr,
  TsRestHttpError,
} from 'tenon-rest/serverless/fetch';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { z } from 'zod';
import { anything, c, contract, get, ok, post, postJson, read, router } from '../test/notes';

const silenceLog = () => vi.spyOn(console, 'error').mockImplementation(() => {});

afterEach(() => vi.restoreAllMocks());

describe.each<
  [string, (routes: any, options: any) => (request: Request, context?: any) => Promise<Response>]
>([
  ['createFetchHandler', (routes, options) => createFetchHandler(contract, routes, options)],
  [
    'fetchRequestHandler',
    (routes, options) => (request, platformContext) =>
      fetchRequestHandler({ contract, router: routes, options, request, platformContext }),
  ],
])('the fallback of %s', (_name, create) => {
  const preflight = (path: string, method: string) =>
    get(path, {
      method: 'OPTIONS',
      headers: { origin: 'https://a.example', 'access-control-request-method': method },
    });
  const fallback = () => new Response(null, { status: 418 });

  it.each([
    () => postJson('/api/nowhere', 1),
    () => postJson('/api/ping', 1),
    () => postJson('/elsewhere', 1),
    () => preflight('/api/nowhere', 'GET'),
    () => preflight('/api/ping', 'PUT'),
  ])('gets the request untouched, and has the last word: %s', async (make) => {
    const [request, platform, own, hook] = [make(), {}, fallback(), vi.fn()];
    const passOn = vi.fn((..._args: unknown[]) => own);
    const hooks = { requestMiddleware: [hook], responseHandlers: [hook], errorHandler: hook };
    const handler = create(router, { ...hooks, basePath: '/api', cors: {}, fallback: passOn });
    expect(await handler(request, platform)).toBe(own);
    expect(passOn.mock.calls[0]![0]).toBe(request);
    expect(passOn.mock.calls[0]![1]).toBe(platform);
    expect([request.bodyUsed, [...own.headers], hook.mock.calls]).toEqual([false, [], []]);
  });

  it.each([
    [200, () => get('/ping')],
    [200, () => get('/ping', { method: 'HEAD' })],
    [400, () => get('/notes/%')],
    [400, () => postJson('/notes', {})],
    [204, () => preflight('/notes', 'POST')],
  ])('leaves a route its %i', async (status, make) => {
    expect((await create(router, { cors: {}, fallback })(make())).status).toBe(status);
  });

  it('gets a preflight only if nothing here would answer it', async () => {
    const guarded = implement(contract)
      .use((_request, next) => next())
      .router(router);
    expect((await create(router, { fallback })(preflight('/ping', 'GET'))).status).toBe(418);
    expect((await create(guarded, { fallback })(preflight('/ping', 'GET'))).status).toBe(204);
  });

  it('rejects with what it throws', async () => {
    const error = new Error('elsewhere');
    const fail = () => {
      throw error;
    };
    await expect(create(router, { fallback: fail })(get('/nowhere'))).rejects.toBe(error);
  });
});

const streams = c.router({
  events: { method: 'GET', path: '/events', responses: { 200: eventStream(z.string()) } },
  bytes: { method: 'GET', path: '/bytes', responses: anything },
  upload: {
    method: 'POST',
    path: '/upload',
    contentType: '*/*',
    body: c.type<Blob>(),
    responses: anything,
  },
});

describe.each(['/events', '/bytes'])('a stream at %s', (path) => {
  const serve = (handler: any, options = {}, init?: RequestInit) =>
    createFetchHandler(
      streams,
      { events: handler, bytes: handler } as any,
      options,
    )(get(path, init));
  const failingWith = (error: unknown) => () =>
    ok(
      (async function* () {
        yield 'first';
        throw error;
      })(),
    );

  it.each([new Error('midway'), new TsRestHttpError(404, 'midway')])(
    'breaks, and is logged, when it throws %s',
    async (error) => {
      const log = silenceLog();
      await expect((await serve(failingWith(error))).text()).rejects.toBe(error);
      expect(log.mock.calls).toEqual([['[ts-rest] Unexpected error...', error.stack]]);
    },
  );

  it('gives its error to the errorHandler, and breaks whatever that returns', async () => {
    const [log, error] = [silenceLog(), new Error('midway')];
    const errorHandler = vi.fn(() => new Response('too late'));
    await expect((await serve(failingWith(error), { errorHandler })).text()).rejects.toBe(error);
    expect(errorHandler.mock.calls).toEqual([[error, expect.objectContaining({ route: path })]]);
    expect(log).not.toHaveBeenCalled();
  });

  it('reports nothing when it fails because the client has left', async () => {
    const errorHandler = vi.fn();
    const ended = vi.fn();
    async function* untilLeft(signal: AbortSignal) {
      yield 'first';
      await new Promise((resolve) => signal.addEventListener('abort', resolve));
      ended();
      throw new Error('cut off');
    }
    const response = await serve(({ signal }: any) => ok(untilLeft(signal)), { errorHandler });
    const reader = response.body!.getReader();
    for (let chunks = path === '/events' ? 2 : 1; chunks--;) await reader.read();
    void reader.read();
    await new Promise((resolve) => setTimeout(resolve));
    await reader.cancel();
    await vi.waitFor(() => expect(ended).toHaveBeenCalled());
    await new Promise((resolve) => setTimeout(resolve));
    expect(errorHandler).not.toHaveBeenCalled();
  });
});

describe('a client that leaves', () => {
  function cutOff() {
    const chunks = [Uint8Array.of(123)];
    return new ReadableStream(
      { pull: (to) => (chunks.length ? to.enqueue(chunks.pop()) : to.error(new Error('reset'))) },
      { highWaterMark: 0 },
    );
  }
  const upload = (handler: any) =>
    createFetchHandler(streams, { upload: handler } as any)(post('/upload', cutOff(), 'image/png'));

  it('gets a 400 that is not logged, whoever was reading its upload', async () => {
    const log = silenceLog();
    const refusal = [400, { message: 'The request body ended early' }];
    const byTenon = createFetchHandler(
      contract,
      router,
    )(post('/notes', cutOff(), 'application/json'));
    expect(await read(byTenon)).toEqual(refusal);
    const byHandler = upload(async (_args: unknown, { request }: any) => ok(await request.blob()));
    expect(await read(byHandler)).toEqual(refusal);
    expect(log).not.toHaveBeenCalled();
  });

  it('is not logged when its upload was being sent back', async () => {
    const log = silenceLog();
    const response = await upload((_args: unknown, { request }: any) => ok(request.body));
    await expect(response.blob()).rejects.toThrow('ended early');
    expect(log).not.toHaveBeenCalled();
  });

  it.each([
    ['its own abort', 0, undefined, (signal: AbortSignal) => signal.reason],
    ['a fault of the handler', 1, undefined, () => new Error('bug')],
    [
      'a deadline',
      1,
      new DOMException('late', 'TimeoutError'),
      (signal: AbortSignal) => signal.reason,
    ],
  ])('has %s reported %i times', async (_name, times, reason, errorOf) => {
    const [aborter, errorHandler] = [new AbortController(), vi.fn()];
    const ping = ({ signal }: any) => {
      aborter.abort(reason);
      throw errorOf(signal);
    };
    await createFetchHandler(
      contract,
      { ...router, ping },
      { errorHandler },
    )(get('/ping', { signal: aborter.signal }));
    expect(errorHandler).toHaveBeenCalledTimes(times);
  });
});

describe('the routes that fetchRequestHandler keeps', () => {
  const call = (routes: any, options = {}, path = '/ping', platformContext = {}) =>
    read(
      fetchRequestHandler({
        contract,
        router: routes,
        options,
        request: get(path),
        platformContext,
      }),
    );

  it('give each of many calls in flight its own handlers, hooks and context', async () => {
    const names = ['a', 'b', 'c'];
    const calls = names.map((name) => {
      const ping = {
        middleware: [async (request: any) => void (request.inner = name)],
        handler: (_args: unknown, { request, user }: any) =>
          ok([name, request.inner, request.outer, user]),
      };
      const requestMiddleware = [async (request: any) => void (request.outer = name)];
      return call({ ping }, { requestMiddleware }, '/ping', { user: name });
    });
    expect(await Promise.all(calls)).toEqual(names.map((name) => [200, Array(4).fill(name)]));
  });

  it('follow a router or a builder that is changed between calls', async () => {
    const plain = { ping: () => ok('first') };
    const entry = { ping: { handler: plain.ping } };
    const builder = tsr.routerBuilder(contract).fullRouter({ ...router, ...plain });
    for (const routes of [plain, entry, builder])
      expect(await call(routes)).toEqual([200, 'first']);
    plain.ping = entry.ping.handler = () => ok('second');
    builder.partialRouter(plain);
    for (const routes of [plain, entry, builder])
      expect(await call(routes)).toEqual([200, 'second']);
  });

  it('are compiled once for each set of routes and options, of which 32 are kept', async () => {
    let reads = 0;
    const counted = {
      ...contract,
      ping: {
        ...contract.ping,
        get query() {
          reads++;
          return z.object({});
        },
      },
    };
    async function compiles(routes: any, basePath = '') {
      const before = reads;
      await fetchRequestHandler({
        contract: counted,
        router: { ...routes },
        options: { basePath },
        request: get('/nowhere'),
      });
      return reads > before;
    }
    const part = { ping: router.ping };
    const seen = [];
    for (const routes of [router, part, router, part]) seen.push(await compiles(routes));
    expect(seen).toEqual([true, true, false, false]);
    for (let tenant = 0; tenant < 31; tenant++) await compiles(part, `/${tenant}`);
    expect([await compiles(part), await compiles(router)]).toEqual([false, true]);
  });
});

it("gives middleware the content of a type that the route does not declare, within the route's limits", async () => {
  const limited = c.router({
    create: { ...contract.notes.create, limits: { bodyBytes: 10, depth: 1 } },
  });
  const handler = createFetchHandler(
    limited,
    { create: router.notes.create },
    {
      requestMiddleware: [({ content }) => Response.json(content ?? null)],
    },
  );
  const contentOf = async (request: Request) => (await handler(request)).json();
  expect(await contentOf(post('/notes', 'text', 'text/plain'))).toBe('text');
  expect(await contentOf(postJson('/notes', [1]))).toEqual([1]);
  expect(await contentOf(postJson('/notes', [[1]]))).toBe(null);
  expect(await contentOf(postJson('/notes', 'far too long'))).toBe(null);
  expect(await contentOf(postJson('/nowhere', [['far too long']]))).toEqual([['far too long']]);
});
