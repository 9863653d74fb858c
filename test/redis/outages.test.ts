import { randomUUID } from 'node:crypto';
import { idempotency, rateLimit } from 'tenon-rest/policies';
import { redisStore } from 'tenon-rest/redis';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { eventually, gate, serve } from '../../libs/policies/src/test/serve';
import { clients } from './clients';
import { startRedis, type RedisServer } from './redis-server';

const outages = {
  crashed: {
    begin: (redis: RedisServer) => redis.crash(),
    end: (redis: RedisServer) => redis.start(),
  },
  hanging: {
    begin: (redis: RedisServer) => redis.hang(),
    end: (redis: RedisServer) => redis.resume(),
  },
};

describe.each(Object.entries(clients))('%s', (_client, connect) => {
  function open(redis: RedisServer) {
    const { client, close } = connect(redis.url);
    onTestFinished(close);
    return { client, store: redisStore(client, { timeoutMs: 300 }) };
  }

  describe.each(Object.entries(outages))('with Redis %s', (_outage, { begin, end }) => {
    it('limits let requests through, idempotency answers 503, and both recover', async () => {
      const redis = await startRedis();
      const { store } = open(redis);
      const onError = vi.fn();
      const { opened, open: finish } = gate();
      const { call, handler } = await serve(
        [{ method: 'DELETE', idempotencyKey: true }],
        // A lease that was left behind would outlast the test.
        [
          rateLimit({ limit: 1e6, windowMs: 1e6, store, onError }),
          idempotency({ store, leaseMs: 1e6, onError() {} }),
        ],
        async ({ headers }) => {
          if (headers['idempotency-key'] === 'midway') await opened;
          return { status: 200, body: randomUUID() };
        },
      );
      const send = (key?: string) => call('DELETE', '/', key ? { 'idempotency-key': key } : {});
      await eventually(() => store.get('ready'));
      const midway = send('midway');
      await eventually(() => expect(handler).toHaveBeenCalledTimes(1));

      await begin(redis);
      expect((await send('during')).status).toBe(503);
      expect((await send()).status).toBe(200);
      expect(onError).toHaveBeenCalled();
      finish();
      const { status, text } = await midway;
      expect(status).toBe(200);

      await end(redis);
      await eventually(async () => expect(await send('midway')).toMatchObject({ status, text }));
      await eventually(async () => {
        expect(await send('during')).toMatchObject({
          status: 200,
          headers: { ratelimit: expect.any(String) },
        });
      });
      expect(handler).toHaveBeenCalledTimes(3);
    });

    it("keeps the client's queue short, and leaves no lock that was reported as failed", async () => {
      const redis = await startRedis();
      const { store, client } = open(redis);
      await eventually(() => store.get('ready'));
      await begin(redis);
      await expect(store.set('lock', 'mine', { ifAbsent: true, pinned: true })).rejects.toThrow();
      const sent = vi.spyOn(client as any, 'eval');
      const results = await Promise.allSettled(
        Array.from({ length: 500 }, () => store.increment('n', 1e6)),
      );
      expect(results.filter(({ status }) => status === 'fulfilled')).toEqual([]);
      expect(sent.mock.calls.length).toBeLessThan(5);
      await end(redis);
      await eventually(() => store.get('ready'));
      await eventually(async () => expect(await store.get('lock')).toBeUndefined());
    });

    it('subscriptions recover and say so, those made meanwhile too', async () => {
      const redis = await startRedis();
      const { store, client } = open(redis);
      const duplicate = vi.spyOn(client as any, 'duplicate');
      const heard = { before: new Set(), during: new Set() };
      const subscribe = async (channel: keyof typeof heard) => {
        const note = (message: string) => heard[channel].add(message);
        onTestFinished(await store.subscribe(channel, note, { onGap: () => note('gap') }));
      };
      await subscribe('before');
      await begin(redis);
      await subscribe('during');
      await eventually(() => expect(duplicate.mock.calls.length).toBeGreaterThan(1));
      await end(redis);
      await eventually(async () => {
        await Promise.all(Object.keys(heard).map((channel) => store.publish(channel, 'news')));
        expect(heard).toEqual({
          before: new Set(['gap', 'news']),
          during: new Set(['gap', 'news']),
        });
      });
    });
  });

  it('starts before Redis does', async () => {
    const redis = await startRedis();
    await redis.crash();
    const { store } = open(redis);
    await expect(store.get('a')).rejects.toThrow();
    await redis.start();
    await eventually(async () => expect(await store.set('a', '1')).toBe(true));
  });
});
