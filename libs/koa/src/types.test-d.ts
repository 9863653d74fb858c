import Koa from 'koa';
import { initContract } from 'tenon-rest';
import { createKoaMiddleware } from 'tenon-rest/koa';
import { implement } from 'tenon-rest/server';
import { expectTypeOf, it } from 'vitest';
import { z } from 'zod';

const contract = initContract().router({
  get: { method: 'GET', path: '/posts/:id', responses: { 200: z.string() } },
});

it('types handlers by the contract, with ctx', () => {
  new Koa().use(
    createKoaMiddleware(contract, {
      get: ({ params, ctx }) => {
        expectTypeOf(params.id).toEqualTypeOf<string>();
        expectTypeOf(ctx).toEqualTypeOf<Koa.Context>();
        return { status: 200, body: params.id };
      },
    }),
  );
  // @ts-expect-error -- the body is not a string
  createKoaMiddleware(contract, { get: () => ({ status: 200, body: 1 }) });
  // @ts-expect-error -- a handler is missing
  createKoaMiddleware(contract, {});
});

it('takes a router from implement', () => {
  const router = implement(contract).router({ get: () => ({ status: 200, body: '' }) });
  new Koa().use(createKoaMiddleware(contract, router));
});
