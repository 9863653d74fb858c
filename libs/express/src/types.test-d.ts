import type { IncomingHttpHeaders } from 'node:http';
import express, { type Request, type RequestHandler, type Response } from 'express';
import {
  initContract,
  type AppRoute,
  type AppRouter,
  type ServerInferRequest,
  type ServerInferResponses,
} from 'tenon-rest';
import {
  createExpressEndpoints,
  initServer,
  type AppRouteImplementation,
  type AppRouteOptions,
  type RouterImplementation,
  type TsRestRequest,
  type TsRestRequestHandler,
} from 'tenon-rest/express';
import { implement } from 'tenon-rest/server';
import { expectTypeOf, it } from 'vitest';
import { z } from 'zod';

const c = initContract();
const s = initServer();
const auth = c.router({
  login: {
    method: 'POST',
    path: '/login',
    headers: { Age: z.number() },
    body: z.object({ name: z.string() }),
    responses: { 200: z.string() },
    metadata: { open: true },
  },
});
const ok = { status: 200, body: '' } as const;

it('types a handler and its middleware', () => {
  s.route(auth.login, {
    middleware: [
      express.json(),
      (req) => expectTypeOf(req.tsRestRoute.metadata.open).toBeBoolean(),
    ],
    handler: async (args) => {
      expectTypeOf(args.body).toEqualTypeOf<{ name: string }>();
      expectTypeOf(args.req.body).toEqualTypeOf<{ name: string }>();
      expectTypeOf(args.headers.age).toEqualTypeOf<number>();
      expectTypeOf(args.req).toExtend<Request>();
      expectTypeOf(args).not.toHaveProperty('params');
      return args.body.name ? ok : { status: 400, body: null };
    },
  });
  expectTypeOf<ReturnType<AppRouteImplementation<typeof auth.login>>>().toExtend<
    Promise<unknown>
  >();
});

it('nests a router written apart under a prefix', () => {
  const api = c.router({ auth }, { pathPrefix: '/api', commonResponses: { 500: z.string() } });
  const guard: TsRestRequestHandler<typeof auth> = (_req, _res, next) => next();
  const apart = s.router(auth, {
    login: { middleware: [guard], handler: ({ req }) => ({ status: 200, body: req.body.name }) },
  });
  createExpressEndpoints(api, s.router(api, { auth: apart }), express(), {
    globalMiddleware: [guard, {} as RequestHandler],
  });
  createExpressEndpoints(
    api,
    { auth: implement(auth).router({ login: () => ok }) },
    express.Router(),
  );
});

it('takes a generic or plain contract', () => {
  const serve = <T extends AppRouter>(contract: T, router: RouterImplementation<T>) =>
    createExpressEndpoints(contract, router, express());
  serve(auth, { login: async ({ body }) => ({ status: 200, body: body.name }) });
  const log: TsRestRequestHandler<AppRouter> = (req) =>
    expectTypeOf(req.tsRestRoute.path).toBeString();
  createExpressEndpoints({} as AppRouter, {}, express(), { globalMiddleware: [log] });
});

it('refuses a missing handler and a wrong reply', () => {
  // @ts-expect-error `login` is missing
  s.router(auth, {});
  // @ts-expect-error the body is text
  s.router(auth, { login: async () => ({ status: 200, body: 1 }) });
  const strict = c.router(auth, { strictStatusCodes: true });
  // @ts-expect-error the status is not declared
  s.router(strict, { login: async () => ({ status: 201, body: '' }) });
});

it('takes handlers from helpers that are generic over the route', () => {
  function guarded<R extends AppRoute>(
    guard: TsRestRequestHandler<R>,
    log: (req: TsRestRequest<R>, route: AppRoute) => void,
    answer: (parts: ServerInferRequest<R, IncomingHttpHeaders>) => Promise<ServerInferResponses<R>>,
  ): AppRouteOptions<R> {
    const handler: AppRouteImplementation<R> = (args) => {
      log(args.req, args.req.tsRestRoute);
      return answer(args);
    };
    return { middleware: [guard], handler };
  }
  const login = guarded<typeof auth.login>(express.json(), console.log, async () => ok);
  s.router(auth, { login });
  const same = <R extends AppRoute>(handler: AppRouteImplementation<R>) => handler;
  s.router(auth, { login: same(async ({ body }) => ({ status: 200, body: body.name })) });
  void (<R extends AppRoute>(route: R, options: AppRouteOptions<R>) => s.route(route, options));
});

it('lets a test call a handler without a signal, which a router always gives', () => {
  const login: AppRouteImplementation<typeof auth.login> = async () => ok;
  const req = {} as TsRestRequest<typeof auth.login>;
  void login({ body: req.body, headers: req.headers, req, res: {} as Response });
  s.route(auth.login, ({ signal }) => {
    expectTypeOf(signal).toEqualTypeOf<AbortSignal>();
    return ok;
  });
});

it('gives global middleware the full path', () => {
  createExpressEndpoints(auth, { login: () => ok }, express(), {
    globalMiddleware: [(req) => expectTypeOf(req.tsRestRoute.path).toEqualTypeOf<'/login'>()],
  });
});
