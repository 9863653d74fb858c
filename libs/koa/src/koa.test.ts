import { bodyParser } from '@koa/bodyparser';
import Koa from 'koa';
import request from 'supertest';
import { initContract } from 'tenon-rest';
import { createKoaMiddleware } from 'tenon-rest/koa';
import { implement } from 'tenon-rest/server';
import { expect, it, vi } from 'vitest';
import { z } from 'zod';

const contract = initContract().router({
  put: {
    method: 'PUT',
    path: '/posts/:id',
    body: z.object({ title: z.string() }),
    responses: { 200: z.unknown() },
  },
});

function serve(put: any, ...before: Koa.Middleware[]) {
  const app = new Koa();
  const heard = vi.fn();
  app.on('error', heard);
  for (const middleware of before) app.use(middleware);
  app.use(createKoaMiddleware(contract, { put }));
  app.use(async (ctx) => void (ctx.body = `later: ${await ctx.req.toArray()}`));
  const send = () => request(app.callback()).put('/posts/1').send({ title: 'a' });
  return { send, heard, app };
}

it('passes on other paths and methods, with their bodies unread', async () => {
  const { app } = serve(() => ({ status: 200, body: 1 }));
  await request(app.callback()).put('/other').send('a').expect(200, 'later: a');
  await request(app.callback()).post('/posts/1').send('b').expect(200, 'later: b');
});

it('gives handlers ctx, and leaves the body where earlier middleware can change it', async () => {
  const { send } = serve(
    ({ ctx, body }) => ({ status: 200, body: { ...body, by: ctx.state.user } }),
    async (ctx, next) => {
      ctx.state.user = 'me';
      await next();
      ctx.body = { data: ctx.body };
    },
  );
  await send().expect(200, { data: { title: 'a', by: 'me' } });
});

it('takes the body as middleware has left it after the parser', async () => {
  const rename: Koa.Middleware = (ctx, next) => ((ctx.request.body = { title: 'b' }), next());
  const { send } = serve(({ body }) => ({ status: 200, body }), bodyParser(), rename);
  await send().expect(200, { title: 'b' });
});

it("keeps each request's headers on Koa's error page, and off an error that they share", async () => {
  const shared = new Error('Down');
  let count = 0;
  const put = implement(contract.put)
    .use(({ setHeader }, next) => (setHeader('set-cookie', `n=${++count}`), next()))
    .router(() => Promise.reject(shared));
  const { send, heard } = serve(put);
  for (const cookie of ['n=1', 'n=2'])
    expect((await send().expect(500)).headers['set-cookie']).toEqual([cookie]);
  expect(heard.mock.calls.map(([error]) => error)).toEqual([shared, shared]);
});

it.each([
  ['throws text', () => Promise.reject('text')],
  ['returns what JSON cannot hold', () => ({ status: 200, body: { big: 1n } })],
])('keeps those headers when a handler %s', (_name, handler: any) => {
  const put = implement(contract.put)
    .use(({ setHeader }, next) => (setHeader('x-request', '1'), next()))
    .router(handler);
  return serve(put).send().expect(500).expect('x-request', '1');
});

it("reports a stream that fails midway as a handler's error", async () => {
  const failure = new Error('Midway');
  async function* body() {
    yield 'a';
    throw failure;
  }
  const { send, heard } = serve(() => ({ status: 200, body: body() }));
  await expect(send().buffer()).rejects.toThrow();
  expect(heard.mock.calls.map(([error]) => error)).toEqual([failure]);
});

it('sends nothing more when a handler has answered through res', async () => {
  const { send, heard } = serve(({ ctx }) => {
    ctx.res.writeHead(201).end('own');
    return { status: 200, body: 1 };
  });
  await send().expect(201, 'own');
  expect(heard).not.toHaveBeenCalled();
});
