import { createServer, type IncomingMessage } from 'node:http';
import { initContract } from 'tenon-rest';
import { createNodeHandler } from 'tenon-rest/node';
import { implement } from 'tenon-rest/server';
import { expectTypeOf, it } from 'vitest';
import { z } from 'zod';

const contract = initContract().router({
  get: {
    method: 'GET',
    path: '/:id',
    pathParams: z.object({ id: z.number() }),
    responses: { 200: z.number() },
  },
});

it("gives a handler its parts and Node's own objects", () => {
  createServer(
    createNodeHandler(contract, {
      get: ({ params, req }) => {
        expectTypeOf(params).toEqualTypeOf<{ id: number }>();
        expectTypeOf(req).toEqualTypeOf<IncomingMessage>();
        return { status: 200, body: params.id };
      },
    }),
  );
});

it('takes a router from implement, and refuses a wrong reply', () => {
  createNodeHandler(
    contract,
    implement(contract).router({ get: () => ({ status: 200, body: 1 }) }),
  );
  // @ts-expect-error the body is a number
  createNodeHandler(contract, { get: () => ({ status: 200, body: '1' }) });
});
