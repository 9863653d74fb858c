import { Hono } from 'hono';
import { initContract } from 'tenon-rest';
import { createHonoMiddleware } from 'tenon-rest/hono';
import { implement } from 'tenon-rest/server';
import { expectTypeOf, it } from 'vitest';
import { z } from 'zod';

const contract = initContract().router({
  get: { method: 'GET', path: '/posts/:id', responses: { 200: z.string() } },
});
type Env = { Variables: { user: string } };

it("types handlers by the contract, and c by the application's environment", () => {
  new Hono<Env>().use(
    createHonoMiddleware<typeof contract, Env>(contract, {
      get: ({ params, c }) => {
        expectTypeOf(params.id).toEqualTypeOf<string>();
        expectTypeOf(c.var.user).toEqualTypeOf<string>();
        return { status: 200, body: params.id };
      },
    }),
  );
  // @ts-expect-error -- the body is not a string
  createHonoMiddleware(contract, { get: () => ({ status: 200, body: 1 }) });
  // @ts-expect-error -- a handler is missing
  createHonoMiddleware(contract, {});
});

it('takes a router from implement', () => {
  const router = implement(contract).router({ get: () => ({ status: 200, body: '' }) });
  new Hono<Env>().use(createHonoMiddleware(contract, router));
});
