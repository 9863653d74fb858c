import express from 'express';
import { initClient } from 'tenon-rest';
import { createExpressEndpoints } from 'tenon-rest/express';
import { rateLimit, requestId } from 'tenon-rest/policies';
import {
  contract,
  derive,
  type ContractData,
  type ContractParams,
  type ResolvedData,
} from 'tenon-rest/reactive';
import { useContract, useContractMutation, useContractSuspense } from 'tenon-rest/reactive/react';
import { implementContract, serveContracts } from 'tenon-rest/reactive/server';
import { expectTypeOf, test } from 'vitest';
import { z } from 'zod';
import { Profile, profileOf } from './test/user-profile';

const Order = contract({
  name: 'Order',
  params: { id: 'number', page: z.number().default(1) },
  input: { note: 'string' },
  shape: {
    tags: 'string[]',
    note: 'string | null',
    paidAt: 'Date?',
    lines: [{ price: 'number', big: derive((ctx: { price: number }) => ctx.price > 9) }],
    size: z.string().transform((text) => text.length),
  },
});

test('data, resolved data and params are inferred', () => {
  expectTypeOf<ContractData<typeof Profile>>().toEqualTypeOf<{
    user: { id: string; name: string; avatar: string; joinedAt: Date };
    activity: { postsCount: number; lastActive: Date; status: 'active' | 'inactive' };
  }>();
  expectTypeOf<ContractData<typeof Order>>().toEqualTypeOf<{
    tags: string[];
    note: string | null;
    paidAt?: Date | undefined;
    lines: { price: number; big: boolean }[];
    size: number;
  }>();
  expectTypeOf<ResolvedData<typeof Order>['lines'][0]>().toEqualTypeOf<{ price: number }>();
  expectTypeOf<ResolvedData<typeof Order>['size']>().toEqualTypeOf<string>();
  expectTypeOf<ContractParams<typeof Order>>().toEqualTypeOf<{
    id: number;
    page?: number | undefined;
  }>();
  expectTypeOf<ContractParams<typeof Profile>>().toEqualTypeOf<Record<string, string>>();
});

test('paths, type strings and durations are checked', () => {
  const shape = { user: { name: 'string' } } as const;
  contract({ name: 'A', shape, reactivity: { realtime: ['user'], static: ['user.name'] } });
  contract({
    name: 'A',
    shape: { user: { name: 'string' } },
    // @ts-expect-error -- no such field
    reactivity: { realtime: ['user.nam'] },
  });
  // @ts-expect-error -- no such unit
  contract({ name: 'A', shape, reactivity: { polling: [{ field: 'user', interval: '3x' }] } });
  // @ts-expect-error -- no such type
  contract({ name: 'A', shape: { a: 'text' } });
});

test('a resolver is held to the shape', () => {
  const order = implementContract(Order, {
    resolve(params, context: { user: string }) {
      expectTypeOf(params).toEqualTypeOf<{ id: number; page: number }>();
      return { tags: [context.user], note: null, lines: [{ price: 1 }], size: 'L' };
    },
    mutate: ({ id, note }) =>
      void expectTypeOf([id, note] as const).toEqualTypeOf<readonly [number, string]>(),
    cache: { tags: ({ id }, { user }) => [id.toFixed(), user] },
  });
  // @ts-expect-error -- activity is missing
  implementContract(Profile, { resolve: () => ({ user: profileOf('1').user }) });

  const profile = implementContract(Profile, { resolve: ({ userId }) => profileOf(userId) });
  const served = serveContracts([order, profile], {
    use: [
      requestId(),
      rateLimit({ limit: 1, windowMs: 1 }),
      ({ headers }, next) => next({ user: headers.authorization }),
    ],
  });
  createExpressEndpoints(served.contract, served.router, express());
  expectTypeOf(served.metrics()).toHaveProperty('Order');
  void initClient(served.contract, { baseUrl: '' }).Order.mutate({
    query: { id: 1 },
    body: { note: '' },
  });
});

test('hooks take the params and give the data', () => {
  expectTypeOf(useContract(Profile).data).toEqualTypeOf<ContractData<typeof Profile>>();
  expectTypeOf(useContractSuspense(Order, { params: { id: 1 } }).size).toBeNumber();
  // @ts-expect-error -- params are required
  useContract(Order);
  const [mutate] = useContractMutation(Order);
  expectTypeOf(mutate({ id: 1, note: '' })).resolves.toEqualTypeOf<ContractData<typeof Order>>();
  // @ts-expect-error -- note is missing
  void mutate({ id: 1 });
});
