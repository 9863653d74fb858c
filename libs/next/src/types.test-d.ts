import type { NextApiRequest } from 'next';
import {
  initClient,
  initContract,
  type AppRoute,
  type ServerInferRequest,
  type ServerInferResponses,
} from 'tenon-rest';
import {
  createNextHandler,
  createNextRoute,
  createNextRouter,
  createSingleRouteHandler,
  initNextClient,
} from 'tenon-rest/next';
import { implement } from 'tenon-rest/server';
import { expectTypeOf, test } from 'vitest';
import { z } from 'zod';

const contract = initContract().router({
  get: { method: 'GET', path: '/posts/:id', responses: { 200: z.string(), 404: z.null() } },
  remove: { method: 'DELETE', path: '/posts/:id', body: z.void(), responses: { 204: z.void() } },
});

test('handlers are typed by their routes', () => {
  const get = createNextRoute(contract.get, async ({ params, req }) => {
    expectTypeOf(req).toEqualTypeOf<NextApiRequest>();
    return { status: 200, body: params.id };
  });
  const router = createNextRoute(contract, {
    get,
    remove: async () => ({ status: 204, body: undefined }),
  });
  createNextRouter(contract, router, {
    errorHandler: (_error, _req, res) => res.status(500).end(),
  });
  createNextRouter<typeof contract>(contract, router);
  createSingleRouteHandler(contract.get, get);
  // @ts-expect-error a route is missing
  createNextRouter(contract, { get });
  // @ts-expect-error the body is not a string
  createSingleRouteHandler(contract.get, async () => ({ status: 200, body: 1 }));
});

test('routes from implement() fit', () => {
  const router = implement(contract).router({
    get: ({ params }) => ({ status: 200, body: params.id }),
    remove: () => ({ status: 204, body: undefined }),
  });
  createNextRouter(contract, createNextRoute(contract, router));
  createSingleRouteHandler(contract.get, router.get);
});

test('a route file of the App Router implements its own routes only', () => {
  createNextHandler(
    contract,
    {
      get: async ({ params }) => {
        if (!params.id) return { status: 404 as const, body: null };
        return { status: 200, body: params.id };
      },
    },
    { handlerType: 'app-router', responseValidation: true },
  );
});

test("the client takes Next's cache options", () => {
  const params = { id: '1' };
  const client = initClient(contract, { baseUrl: '' });
  client.get({
    params,
    fetchOptions: { cache: 'force-cache', next: { revalidate: 60, tags: ['a'] } },
  });
  initNextClient(contract, { baseUrl: '' }).get({ params, next: { revalidate: false } });
  // @ts-expect-error it is a number of seconds
  client.get({ params, fetchOptions: { next: { revalidate: 'often' } } });
});

test('a test calls a handler with no signal, and generic code passes one on', () => {
  const get = createNextRoute(contract.get, ({ signal }) => {
    expectTypeOf(signal).toEqualTypeOf<AbortSignal>();
    return { status: 200, body: '' };
  });
  expectTypeOf<Pick<Parameters<typeof get>[0], 'signal'>>().toEqualTypeOf<{
    signal?: AbortSignal;
  }>();
  expectTypeOf(get).returns.toHaveProperty('then');
  const serve = <T extends AppRoute>(
    route: T,
    handler: (
      args: ServerInferRequest<T, NextApiRequest['headers']>,
    ) => Promise<ServerInferResponses<T>>,
  ) => createSingleRouteHandler(route, handler);
  serve(contract.get, async ({ params }) => ({ status: 200, body: params.id }));
});
