import { initContract } from 'tenon-rest';
import { createNodeHandler } from 'tenon-rest/node';
import { implement } from 'tenon-rest/server';
import request from 'supertest';
import { expect, it, vi } from 'vitest';
import { z } from 'zod';

const route = { method: 'POST', body: z.object({ a: z.number() }), responses: {} } as const;
const contract = initContract().router({
  a: { ...route, path: '/a' },
  b: { ...route, path: '/b' },
});
const handler = ({ context }): any => ({ status: 200, body: context });
const handlers = { a: handler, b: handler };

function post(router: any, path = '/a', onError = (_error: any) => {}) {
  return request(createNodeHandler(contract, router, { onError }))
    .post(path)
    .send({ a: 1 });
}

it('leaves a shared builder as it was, and keeps middleware through a spread', async () => {
  const base = implement(contract).use((_request, next) => next({ role: 'guest', base: true }));
  const admin = base.use((_request, next) => next({ role: 'admin' }));
  const router = { ...base.router(handlers), b: admin.router(handlers).b };
  await post(router).expect({ role: 'guest', base: true });
  await post(router, '/b').expect({ role: 'admin', base: true });
});

it('lets middleware catch what a handler throws, and try again with the same body', () => {
  const a = vi
    .fn(({ body }): any => ({ status: 200, body }))
    .mockRejectedValueOnce(new Error('Once'));
  const retrying = implement(contract).use((_request, next) => next().catch(() => next()));
  return post(retrying.router({ ...handlers, a })).expect(200, { a: 1 });
});

it('answers 400 when middleware reads a body that is malformed', () => {
  const reading = implement(contract).use(async ({ body }, next) => next({ body: await body() }));
  return request(createNodeHandler(contract, reading.router(handlers)))
    .post('/a')
    .type('json')
    .send('{')
    .expect(400);
});

it.each([
  ['returns nothing', () => {}, 'The middleware of POST /a must return { status, body }'],
  ['returns an interim status', () => ({ status: 100 }), 'the status 100'],
  ['sets a header with a line break', ({ setHeader }) => setHeader('x-a', 'a\r\nb'), 'x-a'],
])('names the fault when middleware %s', async (_name, middleware: any, message) => {
  const onError = vi.fn();
  await post(implement(contract).use(middleware).router(handlers), '/a', onError).expect(500);
  expect(onError.mock.calls[0]![0].message).toContain(message);
});

it('refuses a direct call, which would leave the middleware out', () => {
  expect(() => implement(contract).router(handlers).a({})).toThrow('cannot be called directly');
});

it('refuses what is no function', () => {
  expect(() => implement(contract).use(undefined as never)).toThrow('use() takes a function');
  expect(() => implement(contract.a).router({} as never)).toThrow('router() takes a function');
});
