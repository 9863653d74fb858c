import type { IncomingHttpHeaders } from 'node:http';
import { initContract, type AppRoute, type ServerInferRequest } from 'tenon-rest';
import {
  nestControllerContract,
  TsRestException,
  tsRestHandler,
  type NestControllerInterface,
  type NestRequestShapes,
  type TsRestRequestShape,
} from 'tenon-rest/nest';
import { implement } from 'tenon-rest/server';
import { expectTypeOf, test } from 'vitest';
import { z } from 'zod';

const c = initContract();
const get = c.query({
  method: 'GET',
  path: '/posts/:id',
  query: z.object({ full: z.boolean() }),
  responses: { 200: z.object({ title: z.string() }) },
});
const contract = c.router({ get, nested: { get } });
const ok = { status: 200, body: { title: 'a' } } as const;

test('tsRestHandler types one route or a tree of them', () => {
  const handler = tsRestHandler(get, async ({ params, query }) => {
    expectTypeOf(query.full).toEqualTypeOf<boolean>();
    return { status: 200, body: { title: params.id } };
  });
  tsRestHandler(contract, {
    get: handler,
    nested: { get: async ({ params }) => ({ status: 200, body: { title: params.id } }) },
  });
  tsRestHandler(contract, implement(contract).router({ get: () => ok, nested: { get: () => ok } }));
  // @ts-expect-error A route has no handler.
  tsRestHandler(contract, { get: handler });
  // @ts-expect-error The title is not a string.
  tsRestHandler(get, async () => ({ status: 200, body: { title: 1 } }));
});

test("a handler can be called with a request's parts alone, as a unit test does", () => {
  const handler = tsRestHandler(get, async ({ params }) => ({
    status: 200,
    body: { title: params.id },
  }));
  expectTypeOf(
    handler({ params: { id: '1' }, query: { full: true }, headers: {} }),
  ).resolves.toHaveProperty('status');
});

test('the method style leaves nested routers out', () => {
  const own = nestControllerContract(contract);
  expectTypeOf(own).not.toHaveProperty('nested');
  expectTypeOf<keyof typeof own>().toEqualTypeOf<'get'>();
  expectTypeOf<NestRequestShapes<typeof own>['get']['params']['id']>().toEqualTypeOf<string>();
  expectTypeOf({ get: async () => ok }).toExtend<NestControllerInterface<typeof contract>>();
  expectTypeOf({}).not.toExtend<NestControllerInterface<typeof contract>>();
});

test('an exception carries a declared reply', () => {
  expectTypeOf(new TsRestException(get, ok).getStatus()).toBeNumber();
  // @ts-expect-error The title is missing.
  new TsRestException(get, { status: 200, body: {} });
});

test('generic code takes a request shape for an inferred request', () => {
  const widen = <T extends AppRoute>(
    shape: TsRestRequestShape<T>,
  ): ServerInferRequest<T, IncomingHttpHeaders> => shape;
  expectTypeOf(widen<typeof contract.get>).returns.toHaveProperty('params');
});
