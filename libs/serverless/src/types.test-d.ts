import type { Context } from 'aws-lambda';
import type { NextRequest } from 'next/server';
import {
  eventStream,
  initContract,
  type AppRoute,
  type ServerInferRequest,
  type ServerInferResponses,
} from 'tenon-rest';
import { implement } from 'tenon-rest/server';
import * as aws from 'tenon-rest/serverless/aws';
import { createAzureFunctionHandler } from 'tenon-rest/serverless/azure';
import {
  createFetchHandler,
  fetchRequestHandler,
  tsr,
  TsRestResponse,
  type AppRouteImplementation,
} from 'tenon-rest/serverless/fetch';
import { createNextHandler } from 'tenon-rest/serverless/next';
import { expectTypeOf, test } from 'vitest';
import { z } from 'zod';

const c = initContract();
const contract = c.router({
  ping: { method: 'GET', path: '/ping', responses: { 200: z.string() } },
  notes: {
    get: { method: 'GET', path: '/notes/:id', responses: { 200: z.object({ id: z.string() }) } },
    create: {
      method: 'POST',
      path: '/notes',
      body: z.object({ title: z.string() }),
      responses: { 201: z.string() },
    },
  },
});
const notes = tsr.router(contract.notes, {
  get: async ({ params }) => ({ status: 200, body: params }),
  create: async ({ body }) => ({ status: 201, body: body.title }),
});
const ping = tsr.route(contract.ping, async () => ({ status: 200, body: 'pong' }));
type User = { user: string };

test('a router must be whole and right, except on Next', () => {
  createFetchHandler(contract, { ping, notes });
  // @ts-expect-error a route is missing
  createFetchHandler(contract, { notes });
  // @ts-expect-error a route is missing
  aws.createLambdaHandler(contract, { notes });
  // @ts-expect-error the body is not a string
  createFetchHandler(contract, { notes, ping: async () => ({ status: 200, body: 1 }) });
  createNextHandler(
    contract,
    {
      notes: {
        get: async ({ params }, { nextRequest }) => {
          expectTypeOf(nextRequest).toEqualTypeOf<NextRequest>();
          return { status: 200, body: params };
        },
      },
    },
    { handlerType: 'app-router' },
  );
  createNextHandler(
    contract,
    // @ts-expect-error the body is not a string
    { ping: async () => ({ status: 200, body: 1 }) },
    { handlerType: 'app-router' },
  );
});

test('event streams may be left out where they cannot be sent', () => {
  const live = c.router({
    ping: contract.ping,
    ticks: { method: 'GET', path: '/ticks', responses: { 200: eventStream(z.number()) } },
  });
  aws.createLambdaHandler(live, {
    ping: async (_args, { lambdaContext }) => {
      expectTypeOf(lambdaContext).toEqualTypeOf<Context>();
      return { status: 200, body: 'pong' };
    },
  });
  // @ts-expect-error a route is missing
  createFetchHandler(live, { ping });
});

test('what middleware adds is inferred from it, or from the router', () => {
  createFetchHandler(
    contract,
    { notes, ping: async (_args, { request }) => ({ status: 200, body: request.user }) },
    { requestMiddleware: [tsr.middleware<User>((request) => void (request.user = 'me'))] },
  );
  const router = aws.tsr.routerWithMiddleware(contract)<User>({
    notes,
    ping: aws.tsr.routeWithMiddleware(contract.ping)<User, { role: number }>({
      middleware: [(request) => void (request.role = 1)],
      handler: async (_args, { request }) => ({ status: 200, body: request.user + request.role }),
    }),
  });
  aws.createLambdaHandler(contract, router, {
    requestMiddleware: [(request) => void expectTypeOf(request.user).toEqualTypeOf<string>()],
    errorHandler: () => TsRestResponse.fromJson({}),
  });
  aws.createLambdaHandler<typeof contract, User>(contract, router);
});

test('the platform context is typed', () => {
  const router = tsr.platformContext<{ env: string }>().router(contract, {
    notes,
    ping: async (_args, { env }) => ({ status: 200, body: env }),
  });
  const request = new Request('http://localhost');
  fetchRequestHandler({ contract, router, request, options: {}, platformContext: { env: 'a' } });
  const handler = createFetchHandler<typeof contract, {}, { env: string }>(contract, router);
  // @ts-expect-error the context is not a number
  handler(request, { env: 1 });
});

test('a builder tracks the routes that remain, and what middleware adds', () => {
  const partial = tsr
    .routerBuilder(contract)
    .partialRouter({ notes: { get: notes.get } })
    .requestMiddleware<User>((request) => void (request.user = 'me'))
    .route('ping', async (_args, { request }) => ({ status: 200, body: request.user }));
  expectTypeOf(partial.route).parameter(0).toEqualTypeOf<'notes.create'>();
  // @ts-expect-error a route remains
  createFetchHandler(contract, partial);
  createFetchHandler(
    contract,
    partial.routeWithMiddleware('notes.create', (route) =>
      route
        .middleware<{ role: string }>(() => {})
        .handler(async ({ body }, { request }) => ({
          status: 201,
          body: body.title + request.role + request.user,
        })),
    ),
  );
  const nested = tsr
    .routerBuilder(contract.notes)
    .requestMiddleware<User>(() => {})
    .fullRouter(notes);
  createFetchHandler(
    contract,
    tsr.routerBuilder(contract).subRouter('notes', nested).route('ping', ping),
  );
  tsr.routerBuilder(contract).subRouter('notes', {
    ...notes,
    get: async ({ params }) => ({ status: 200, body: params }),
  });
});

test('a router from implement() fits every platform, and builders', () => {
  const router = implement(contract).router({
    ping: () => ({ status: 200, body: 'pong' }),
    notes: {
      get: ({ params }) => ({ status: 200, body: params }),
      create: ({ body }) => ({ status: 201, body: body.title }),
    },
  });
  createFetchHandler(contract, router);
  aws.createLambdaHandler(contract, router);
  createAzureFunctionHandler(contract, router);
  createNextHandler(contract, router, { handlerType: 'app-router' });
  createFetchHandler(
    contract,
    tsr.routerBuilder(contract).subRouter('notes', router.notes).route('ping', router.ping),
  );
});

test('generic code wraps a handler, and a test calls it with no signal', () => {
  type Plain<T extends AppRoute> = (
    args: ServerInferRequest<T>,
  ) => Promise<ServerInferResponses<T>>;
  const wrap =
    <T extends AppRoute>(_route: T, plain: Plain<T>): AppRouteImplementation<T> =>
    (args) =>
      plain(args);
  const guard = <T extends AppRoute>(route: T, plain: Plain<T>) =>
    tsr.routeWithMiddleware(route)<{}, User>({ middleware: [], handler: (args) => plain(args) });
  const get = wrap(contract.notes.get, async ({ params }) => ({ status: 200, body: params }));
  expectTypeOf(get({ params: { id: '1' } }, {} as never)).toHaveProperty('then');
  createFetchHandler(contract, {
    notes: { ...notes, get },
    ping: guard(contract.ping, async () => ({ status: 200, body: 'pong' })),
  });
});

test('a fallback gets the request and the context, where there is somewhere to pass it on', () => {
  const router = tsr
    .routerBuilder(contract)
    .subRouter('notes', notes)
    .route('ping', async () => ({ status: 200, body: 'pong' }))
    .build();
  createFetchHandler<typeof contract, {}, { assets: typeof fetch }>(contract, router, {
    fallback: (request, { assets }) => assets(request),
  });
  createNextHandler(
    contract,
    {},
    {
      handlerType: 'app-router',
      fallback(request, { nextRequest }) {
        expectTypeOf([request, nextRequest]).toEqualTypeOf<NextRequest[]>();
        return new Response();
      },
    },
  );
  // @ts-expect-error -- it must answer
  createFetchHandler(contract, router, { fallback() {} });
  expectTypeOf<aws.LambdaHandlerOptions>().not.toHaveProperty('fallback');
});
