import type { Span } from '@opentelemetry/api';
import { Cluster, Redis } from 'ioredis';
import { createClient, createCluster } from 'redis';
import { initClient, initContract, type ApiFetcherArgs, type ApiResult } from 'tenon-rest';
import { tracedApi, tracing } from 'tenon-rest/otel';
import {
  cors,
  cursors,
  deprecation,
  etag,
  idempotency,
  rateLimit,
  requestId,
  verifyWebhook,
  type Store,
} from 'tenon-rest/policies';
import { redisStore } from 'tenon-rest/redis';
import { implement, type Middleware } from 'tenon-rest/server';
import { expectTypeOf, it } from 'vitest';
import { z } from 'zod';

const contract = initContract().router({
  get: { method: 'GET', path: '/', responses: { 200: z.string() } },
});

it('policies are middleware', () => {
  expectTypeOf([
    cors({ origin: '*' }),
    deprecation(),
    etag(),
    idempotency(),
    rateLimit({ limit: 1, windowMs: 1 }),
  ]).toExtend<Middleware[]>();
  // @ts-expect-error origin is required
  cors({});
});

it('options see the context before them, and handlers all of it', () => {
  implement(contract)
    .use(tracing())
    .use(requestId())
    .use((_request, next) => next({ userId: 1 }))
    .use(rateLimit({ limit: 1, windowMs: 1, key: ({ context }) => context.userId }))
    .use(idempotency({ scope: ({ context }) => context.userId }))
    .use(etag({ version: async ({ context }) => context.requestId }))
    // @ts-expect-error no middleware adds this
    .use(idempotency({ scope: ({ context }) => context.tenant }))
    .use(verifyWebhook({ secret: '' }))
    .router({
      get: ({ context }) => {
        expectTypeOf(context.span).toEqualTypeOf<Span>();
        expectTypeOf(context.userId).toEqualTypeOf<number>();
        return { status: 200, body: context.requestId + context.webhook.id };
      },
    });
});

it("tracedApi adds its option to the inner fetcher's", () => {
  const inner = {} as (args: ApiFetcherArgs & { retries?: number }) => Promise<ApiResult>;
  const client = initClient(contract, { baseUrl: '', api: tracedApi(inner) });
  void client.get({
    retries: 1,
    span: { name: 'a', options: { attributes: { a: 1 }, operation: 'read' } },
  });
  // @ts-expect-error retries is a number
  void client.get({ retries: '1' });
  const plain = initClient(contract, { baseUrl: '', api: tracedApi() });
  void plain.get({ span: { name: 'a' } });
  // @ts-expect-error nothing inside takes this
  void plain.get({ retries: 1 });
});

it('cursors follow their schema', () => {
  const list = cursors(z.object({ at: z.date() }));
  expectTypeOf(list.decode('')).resolves.toEqualTypeOf<{ at: Date } | undefined>();
  // @ts-expect-error a position has a date
  void list.page([1], 1, (last) => ({ at: last }));
});

it("redisStore takes both libraries' clients", () => {
  expectTypeOf(redisStore(new Redis())).toEqualTypeOf<Store>();
  redisStore(new Cluster([]));
  redisStore(createClient());
  redisStore(createCluster({ rootNodes: [] }));
  // @ts-expect-error a promise is no client
  redisStore(createClient().connect());
});
