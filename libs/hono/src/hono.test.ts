import { Hono } from 'hono';
import { setCookie } from 'hono/cookie';
import { cors } from 'hono/cors';
import { initContract } from 'tenon-rest';
import { createHonoMiddleware } from 'tenon-rest/hono';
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
const init = {
  method: 'PUT',
  headers: { 'content-type': 'application/json' },
  body: '{"title":"a"}',
};
const echo = ({ body }) => ({ status: 200, body });
const serve = (put: any, app = new Hono<any>(), options = {}) =>
  app.use(createHonoMiddleware(contract, { put }, options));

it('passes on other paths and methods, with their bodies unread', async () => {
  const app = serve(echo).all('*', async (c) => c.text(`later: ${await c.req.text()}`));
  const later = `later: ${init.body}`;
  expect(await (await app.request('/other', init)).text()).toBe(later);
  expect(await (await app.request('/posts/1', { ...init, method: 'POST' })).text()).toBe(later);
});

it("gives handlers c, and keeps the headers and cookies of Hono's middleware", async () => {
  const app = new Hono<any>().use(cors()).use((c, next) => {
    c.set('user', 'me');
    setCookie(c, 'a', '1');
    return next();
  });
  serve(({ c }) => ({ status: 200, body: c.var.user, headers: { 'set-cookie': 'b=2' } }), app);
  const response = await app.request('/posts/1', init);
  expect(await response.json()).toBe('me');
  expect(response.headers.getSetCookie()).toEqual(['a=1; Path=/', 'b=2']);
  expect(response.headers.get('access-control-allow-origin')).toBe('*');
});

it('reads a body that earlier middleware has read, within the limit', async () => {
  const reading = () => new Hono<any>().use(async (c, next) => (await c.req.json(), next()));
  expect(await (await serve(echo, reading()).request('/posts/1', init)).text()).toBe(init.body);
  const strict = serve(echo, reading(), { limits: { bodyBytes: 5 } });
  expect((await strict.request('/posts/1', init)).status).toBe(413);
});

it('fails, and makes nothing up, when middleware has left only a parsed form', async () => {
  const app = new Hono<any>().use(async (c, next) => (await c.req.formData(), next()));
  const form = { ...contract.put, contentType: 'application/x-www-form-urlencoded' } as const;
  app.use(createHonoMiddleware({ put: form }, { put: echo as any }));
  app.onError((error, c) => c.text(error.message, 500));
  const body = new URLSearchParams({ title: 'a' });
  const response = await app.request('/posts/1', { method: 'PUT', body });
  expect(await response.text()).toContain('has consumed the request body');
});

it.each(['/posts/1', '/posts/1/', '/%70osts/1'])('lets %s past no guard', async (path) => {
  const guarded = new Hono<any>().use('/posts/:id', async (c) => c.text('No', 403));
  expect((await serve(echo, guarded).request(path, init)).status).not.toBe(200);
});

it('sends a final slash round to the path without it', async () => {
  const { status, headers } = await serve(echo).request('/posts/1/?a=b/', init);
  expect(status).toBe(308);
  expect(new URL(headers.get('location')!, 'http://a/posts/1/').href).toBe('http://a/posts/1?a=b/');
});

it("gives what a handler throws to app.onError, with middleware's headers", async () => {
  const put = implement(contract.put)
    .use(({ setHeader }, next) => (setHeader('x-request', '1'), next()))
    .router(() => Promise.reject(new Error('Down')));
  const app = serve(put).onError((error, c) => c.text(error.message, 503));
  const response = await app.request('/posts/1', init);
  expect([await response.text(), response.headers.get('x-request')]).toEqual(['Down', '1']);
});

it('reports a stream that fails midway, and breaks it', async () => {
  const failure = new Error('Midway');
  async function* body() {
    yield 'a';
    throw failure;
  }
  const onError = vi.fn();
  const app = serve(() => ({ status: 200, body: body() }), undefined, { onError });
  await expect((await app.request('/posts/1', init)).text()).rejects.toBe(failure);
  expect(onError.mock.calls.map(([error]) => error)).toEqual([failure]);
});
