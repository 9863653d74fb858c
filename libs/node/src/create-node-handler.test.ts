import { once } from 'node:events';
import { createServer, request as httpRequest } from 'node:http';
import { connect, type AddressInfo } from 'node:net';
import { initContract } from 'tenon-rest';
import { createNodeHandler } from 'tenon-rest/node';
import { implement } from 'tenon-rest/server';
import request from 'supertest';
import { afterEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { z } from 'zod';

const c = initContract();
const responses = { 200: c.type<any>() };
const contract = c.router({
  get: { method: 'GET', path: '/posts/:id', responses },
  save: { method: 'PUT', path: '/posts/:id', body: c.type<unknown>(), responses },
  small: { method: 'POST', path: '/small', body: z.string(), limits: { bodyBytes: 4 }, responses },
});
const ok = (body: unknown) => ({ status: 200, body });
const failure = new Error('The password is swordfish');
const serve = (router: any, options = {}) => request(createNodeHandler(contract, router, options));

async function listen(router: any) {
  const server = createServer(createNodeHandler(contract, router, { onError: () => {} }));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  return { host: '127.0.0.1', port: (server.address() as AddressInfo).port };
}

afterEach(() => vi.restoreAllMocks());

it('does not report a handler that stops because its client has left', async () => {
  const onError = vi.fn();
  let stopped: Promise<unknown> | undefined;
  const get = ({ signal }) => (stopped = once(signal, 'abort').then(() => signal.throwIfAborted()));
  const server = createServer(createNodeHandler(contract, { get } as any, { onError }));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  const socket = connect((server.address() as AddressInfo).port, '127.0.0.1');
  socket.write('GET /posts/1 HTTP/1.1\r\nHost: a\r\n\r\n');
  await once(server, 'request');
  socket.destroy();
  await expect(stopped).rejects.toThrow('aborted');
  await new Promise((resolve) => setImmediate(resolve));
  expect(onError).not.toHaveBeenCalled();
});

describe('routing', () => {
  const router = { get: ({ params }) => ok(params), save: () => ok(null) };

  it.each(['/api/:org', '/api/:org/'])('serves under the basePath %s alone', async (basePath) => {
    await serve(router, { basePath }).get('/api/a/posts/1').expect({ org: 'a', id: '1' });
    await serve(router, { basePath }).get('/posts/1').expect(404, { message: 'Not Found' });
  });

  it('lists the methods of a known path', () =>
    serve(router)
      .delete('/posts/1')
      .expect(405, { message: 'Method Not Allowed' })
      .expect('allow', 'GET, HEAD, PUT'));

  it('gives the fallback each request that is for no route, unread', async () => {
    const fallback = async (req, res) => res.end(`${req.method} ${await req.toArray()}`);
    await serve(router, { fallback }).post('/posts/1').send('a').expect(200, 'POST a');
    await serve(router, { fallback }).get('/posts/1').expect({ id: '1' });
  });

  it('calls next only through the fallback, and answers 500 if that fails', async () => {
    const asMiddleware = (options: object) => {
      const handler = createNodeHandler(contract, router as any, options);
      return request((req, res) => handler(req, res, () => res.end('next'))).get('/other');
    };
    await asMiddleware({}).expect(404);
    await asMiddleware({ fallback: (_req, _res, next) => next() }).expect(200, 'next');
    await asMiddleware({ fallback: () => Promise.reject(failure), onError() {} }).expect(500);
  });

  it('tells upper case from lower', () => serve(router).get('/POSTS/1').expect(404));

  it('refuses a limit that it does not know, or that is no number', () => {
    expect(() => serve(router, { limits: { bytes: 1 } })).toThrow('limits.bytes is not one of');
    expect(() => serve(router, { limits: { bodyBytes: '1mb' } })).toThrow('must be a number');
  });
});

describe('handlers', () => {
  it('reads JSON for a body that has only a type, and leaves bytes in req', async () => {
    const save = async ({ body, req }) => ok(body ?? `${await req.toArray()}`);
    await serve({ save }).put('/posts/1').send({ a: 1 }).expect({ a: 1 });
    await serve({ save }).put('/posts/1').type('png').send(Buffer.from('png')).expect('"png"');
  });

  it('sends no second reply', () =>
    serve({ get: ({ res }) => (res.writeHead(202).end('mine'), ok('second')) })
      .get('/posts/1')
      .expect(202, 'mine'));

  it('corrects a length that does not fit the body', () =>
    serve({ get: () => ({ ...ok('é'), headers: { 'content-length': 1 } }) })
      .get('/posts/1')
      .expect(200, '"é"'));

  it('sends no length beside a trailer', async () => {
    const get = ({ res }) => {
      res.setHeader('trailer', 'x-sum').addTrailers({ 'x-sum': '7' });
      return ok('text');
    };
    const sent = httpRequest({ ...(await listen({ get })), path: '/posts/1' }).end();
    const [reply] = await once(sent, 'response');
    expect(`${await reply.toArray()}`).toBe('"text"');
    expect([reply.headers['content-length'], reply.trailers]).toEqual([
      undefined,
      { 'x-sum': '7' },
    ]);
  });

  it('answers HEAD on a server that refuses a body for it', async () => {
    const handler = createNodeHandler(contract, { get: () => ok('text') } as any);
    await request(createServer({ rejectNonStandardBodyWrites: true }, handler))
      .head('/posts/1')
      .expect(200)
      .expect('content-length', '6');
  });

  it.each([
    ['by name', ({ signal }) => ok(signal instanceof AbortSignal)],
    ['in the rest', ({ body: _body, ...rest }) => ok(rest.signal instanceof AbortSignal)],
    ['in a copy', (args) => ok({ ...args }.signal instanceof AbortSignal)],
  ])('gives the signal %s', (_how, get) => serve({ get }).get('/posts/1').expect(200, 'true'));
});

describe('onError', () => {
  const get = ({ res }) => {
    res.setHeader('content-type', 'image/png').setHeader('content-encoding', 'gzip');
    res.setHeader('content-security-policy', "default-src 'none'");
    throw failure;
  };

  it('logs by default, and drops only the headers about the body', async () => {
    const log = vi.spyOn(console, 'error').mockImplementation(() => {});
    await serve({ get })
      .get('/posts/1')
      .expect(500, { message: 'Server Error' })
      .expect('content-security-policy', "default-src 'none'");
    expect(log.mock.calls).toEqual([[failure]]);
  });

  it("may answer later, with middleware's headers", async () => {
    const onError = async (error, req, res) => {
      await Promise.resolve();
      res.writeHead(503).end(`${error === failure} ${req.url}`);
    };
    const traced = implement(contract.get)
      .use(({ setHeader }, next) => (setHeader('x-id', '7'), next()))
      .router(get);
    await serve({ get: traced }, { onError })
      .get('/posts/1')
      .expect(503, 'true /posts/1')
      .expect('x-id', '7');
  });

  it('may fail itself', async () => {
    const log = vi.spyOn(console, 'error').mockImplementation(() => {});
    const broken = new Error('No logger');
    await serve({ get }, { onError: () => Promise.reject(broken) })
      .get('/posts/1')
      .expect(500);
    expect(log.mock.calls).toEqual([[broken]]);
  });

  it('does not let a reply that has begun pass for complete', async () => {
    const begun = ({ res }) => (res.write('half'), Promise.reject(failure));
    await expect(serve({ get: begun }, { onError: () => {} }).get('/posts/1')).rejects.toThrow();
  });
});

describe('connections', () => {
  it('resets an HTTP/1.0 connection whose stream fails, as a close would mean the end', async () => {
    let fail!: (error: Error) => void;
    async function* chunks() {
      yield 'half';
      await new Promise((_resolve, reject) => (fail = reject));
    }
    const socket = connect(await listen({ get: () => ok(chunks()) }));
    socket.write('GET /posts/1 HTTP/1.0\r\n\r\n');
    await once(socket, 'data');
    await vi.waitFor(() => fail(failure), { timeout: 20_000 });
    await expect(once(socket, 'end')).rejects.toMatchObject({ code: 'ECONNRESET' });
  });

  it.each([
    [422, () => ({ status: 422 })],
    [500, () => Promise.reject(failure)],
  ])('closes after a half-read body, though middleware makes it a %i', async (status, change) => {
    const small = implement(contract.small)
      .use((_request, next) => next().then(change))
      .router(() => ok(null) as never);
    const headers = { 'content-type': 'application/json' };
    const sent = httpRequest({
      ...(await listen({ small })),
      method: 'POST',
      path: '/small',
      headers,
    });
    sent.write('"too long');
    const [reply] = await once(sent, 'response');
    expect([reply.statusCode, reply.headers.connection]).toEqual([status, 'close']);
    sent.on('error', () => {}).destroy();
  });
});
