import { NextRequest } from 'next/server';
import { createNextHandler } from 'tenon-rest/serverless/next';
import { expect, it, vi } from 'vitest';
import { z } from 'zod';
import {
  anything,
  c,
  contract,
  get,
  ok,
  post,
  read,
  router,
} from '../../serverless/src/test/notes';

it('serves the part of a contract that its router has', async () => {
  const handler = createNextHandler(
    contract,
    { notes: { get: router.notes.get } },
    { handlerType: 'app-router', basePath: '/api' },
  );
  expect(await read(handler(new NextRequest(get('/api/notes/a%20b'))))).toEqual([
    200,
    { id: 'a b', tags: [] },
  ]);
  expect((await handler(new NextRequest(get('/api/ping')))).status).toBe(404);
});

it('leaves nextRequest readable after it has read a form', async () => {
  const forms = c.router({
    send: {
      method: 'POST',
      path: '/send',
      contentType: 'application/x-www-form-urlencoded',
      body: z.object({ count: z.number() }),
      responses: anything,
    },
  });
  const handler = createNextHandler(
    forms,
    { send: async ({ body }, { nextRequest }) => ok([body, await nextRequest.text()]) },
    { handlerType: 'app-router' },
  );
  const request = new NextRequest(post('/send', new URLSearchParams({ count: '1' })));
  expect(await read(handler(request))).toEqual([200, [{ count: 1 }, 'count=1']]);
});

it("on the Pages Router's edge, drops the catch-all from the query, and insists on its name", async () => {
  const handler = createNextHandler(
    contract,
    { ping: ({ query }: any, { request }) => ok([query, request.url]) },
    { handlerType: 'pages-router-edge' },
  );
  expect(await read(handler(new NextRequest(get('/ping?ts-rest=ping&a=1'))))).toEqual([
    200,
    [{ a: '1' }, 'http://localhost/ping?a=1'],
  ]);
  await expect(handler(new NextRequest(get('/ping')))).rejects.toThrow('named [...ts-rest]');
});

it.each(['app-router', 'pages-router-edge'] as const)(
  'passes a request for no route to the fallback, as %s',
  async (handlerType) => {
    const own = new Response(null, { status: 307, headers: { location: '/elsewhere' } });
    const fallback = vi.fn((..._args: unknown[]) => own);
    const handler = createNextHandler(contract, router, { handlerType, cors: {}, fallback });
    const nextRequest = new NextRequest(post('/nowhere?ts-rest=nowhere', 'a'));
    expect(await handler(nextRequest)).toBe(own);
    expect(fallback.mock.calls[0]![0]).toBe(nextRequest);
    expect(fallback.mock.calls[0]![1]).toEqual({ nextRequest });
    expect([nextRequest.bodyUsed, [...own.headers.keys()]]).toEqual([false, ['location']]);
    expect(await read(handler(new NextRequest(get('/ping?ts-rest=ping'))))).toEqual([200, 'pong']);
  },
);
