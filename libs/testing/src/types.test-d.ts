import type { HttpHandler } from 'msw';
import { initContract } from 'tenon-rest';
import { mswHandlers } from 'tenon-rest/msw';
import { createNodeHandler } from 'tenon-rest/node';
import { implement } from 'tenon-rest/server';
import { createFetchHandler, tsr } from 'tenon-rest/serverless/fetch';
import { mockRouter, testClient } from 'tenon-rest/testing';
import { expectTypeOf, test } from 'vitest';
import { z } from 'zod';

const c = initContract();
const contract = c.router({
  posts: {
    get: {
      method: 'GET',
      path: '/posts/:id',
      pathParams: z.object({ id: z.number() }),
      headers: z.object({ authorization: z.string() }),
      responses: { 200: z.object({ id: z.number() }) },
      strictStatusCodes: true,
    },
  },
  ping: { method: 'GET', path: '/ping', responses: { 200: z.string() } },
});

test('overrides are typed handlers for part of the contract', () => {
  mockRouter(contract, {
    overrides: {
      posts: {
        get: ({ params }) => {
          expectTypeOf(params.id).toEqualTypeOf<number>();
          return { status: 200, body: params };
        },
      },
    },
  });
  // @ts-expect-error the body is wrong
  mockRouter(contract, { overrides: { ping: () => ({ status: 200, body: 1 }) } });
  // @ts-expect-error there is no such route
  mockRouter(contract, { overrides: { pong: () => ({ status: 200, body: '' }) } });
});

test('servers take a mock router', () => {
  createNodeHandler(contract, mockRouter(contract));
  createFetchHandler(contract, mockRouter(contract));
  implement(contract).router(mockRouter(contract));
});

test('testClient is typed as initClient is', async () => {
  const api = testClient(contract, mockRouter(contract), { baseHeaders: { authorization: 'x' } });
  expectTypeOf((await api.posts.get({ params: { id: 1 } })).body).toEqualTypeOf<{ id: number }>();
  // @ts-expect-error without the base header, the call needs it
  void testClient(contract, {}).posts.get({ params: { id: 1 } });
  // @ts-expect-error the body is wrong
  testClient(contract, { ping: () => ({ status: 200, body: 1 }) });
  testClient(contract, {
    posts: tsr.router(contract.posts, {
      get: async ({ params }) => ({ status: 200, body: params }),
    }),
  });
});

test('mswHandlers takes typed handlers', () => {
  const handlers = mswHandlers(contract, {
    ping: (_, { request }) => ({ status: 200, body: request.url }),
  });
  expectTypeOf(handlers).toEqualTypeOf<HttpHandler[]>();
  // @ts-expect-error the body is wrong
  mswHandlers(contract, { ping: () => ({ status: 200, body: 1 }) });
});
