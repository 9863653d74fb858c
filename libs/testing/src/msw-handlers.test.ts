import { http, HttpResponse } from 'msw';
import { setupServer } from 'msw/node';
import { eventStream, initClient, initContract } from 'tenon-rest';
import { mswHandlers } from 'tenon-rest/msw';
import { mockRouter } from 'tenon-rest/testing';
import { afterAll, afterEach, beforeAll, describe, expect, it, vi } from 'vitest';
import { z } from 'zod';

const c = initContract();
const text = { 200: z.string() };
const contract = c.router({
  one: { method: 'GET', path: '/posts/:id', responses: text },
  latest: { method: 'GET', path: '/posts/latest', responses: text },
  odd: { method: 'GET', path: '/files(1)\\:get/:name.json/:page?', responses: text },
  create: {
    method: 'POST',
    path: '/posts',
    body: z.object({ title: z.string() }),
    responses: text,
  },
  events: { method: 'GET', path: '/events', responses: { 200: eventStream(z.int()) } },
});
const baseUrl = 'http://localhost:9/api';
const api = initClient(contract, { baseUrl });
const ok = (body: string) => ({ status: 200 as const, body });

// The last handler keeps every request off the network.
const server = setupServer(http.all('*', () => HttpResponse.json('passed on')));
beforeAll(() => server.listen());
afterEach(() => server.resetHandlers());
afterAll(() => server.close());

describe('mswHandlers', () => {
  it('serves a whole contract, with validation and streams', async () => {
    server.use(...mswHandlers(contract, mockRouter(contract), { baseUrl }));
    expect((await api.create({ body: { title: 'x' } })).status).toBe(200);
    expect((await api.create({ body: {} as never })).status).toBe(400);
    const events = [];
    for await (const event of (await api.events()).body as any) events.push(event);
    expect(events).toEqual(Array(3).fill(expect.any(Number)));
  });

  it('follows Tenon’s grammar and precedence', async () => {
    server.use(
      ...mswHandlers(
        contract,
        {
          one: ({ params }) => ok(params.id),
          latest: () => ok('fixed'),
          odd: ({ params }) => ok(params.name),
        },
        { baseUrl },
      ),
    );
    expect((await api.latest()).body).toBe('fixed');
    expect((await api.one({ params: { id: 'a%2F/b' } })).body).toBe('a%2F/b');
    expect((await api.odd({ params: { name: 'a.b' } })).body).toBe('a.b');
    expect(
      (await fetch(`${baseUrl}/posts/1/`, { method: 'HEAD' })).headers.get('content-length'),
    ).toBe('3');
  });

  it('passes on other origins, paths and methods, and routes that it has no handler for', async () => {
    const handlers = mswHandlers(contract, { one: () => ok('mine') }, { baseUrl });
    server.use(...handlers);
    const others = [
      fetch('http://localhost:10/api/posts/1'),
      fetch('http://localhost:9/posts/1'),
      fetch(`${baseUrl}/posts/1`, { method: 'PUT' }),
      fetch(`${baseUrl}/posts/latest`),
    ];
    for (const response of await Promise.all(others))
      expect(await response.json()).toBe('passed on');
    // So MSW still reports such requests as unhandled.
    expect(handlers[0].isUsed).toBe(false);
  });

  it.each(['/api', '*/api'])('takes %s for any origin where there is no page', async (relative) => {
    server.use(...mswHandlers(contract, { latest: () => ok('mine') }, { baseUrl: relative }));
    expect((await api.latest()).body).toBe('mine');
  });

  it('leaves a handler’s exception to MSW', async () => {
    const log = vi.spyOn(console, 'error').mockImplementation(() => {});
    server.use(
      ...mswHandlers(contract, { latest: () => Promise.reject(new Error('boom')) }, { baseUrl }),
    );
    expect(await api.latest()).toMatchObject({ status: 500, body: { message: 'boom' } });
    log.mockRestore();
  });
});
