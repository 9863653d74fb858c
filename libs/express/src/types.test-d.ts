import express, { type Request, type RequestHandler } from 'express';
import { initContract, type AppRouter } from 'tenon-rest';
import {
  createExpressEndpoints,
  initServer,
  type AppRouteImplementation,
  type RouterImplementation,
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
