import { redisStore } from 'tenon-rest/redis';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import {
  inTime,
  libraries,
  RedisCluster,
  RedisSentinels,
  replicated,
  type Deployment,
} from './deployments';
import type { RedisServer } from './redis-server';

const HOUR = 3_600_000;
const TIMEOUT_MS = 500;

async function start<T extends Deployment>(deployment: T) {
  onTestFinished(async () => void (await deployment.remove()));
  await deployment.start();
  return deployment;
}

/**
 * For each library, a store that has written and subscribed to a name. A failure is slow to set
 * up, so both go through each one together.
 */
const openStores = (deployment: Deployment, name: string) =>
  Promise.all(
    libraries.map(async (library) => {
      const { client, close } = await deployment.connect(library);
      onTestFinished(() => void close());
      const store = redisStore(client, { timeoutMs: TIMEOUT_MS });
      const heard = new Set<string>();
      // The braces keep both libraries' keys on the node of the name.
      const key = `{${name}}${library}`;
      await inTime(() => store.set(key, 'kept'));
      onTestFinished(
        await store.subscribe(key, (text) => heard.add(text), { onGap: () => heard.add('gap') }),
      );
      await inTime(async () => {
        await store.publish(key, 'before');
        expect(heard).toContain('before');
      });
      heard.clear();
      return { library, client, store, key, heard };
    }),
  );

type Opened = Awaited<ReturnType<typeof openStores>>;

const each = (stores: Opened, check: (opened: Opened[number]) => Promise<unknown>) =>
  Promise.all(stores.map(check));

/** The subscriber is told of the gap with no operation to prompt it, and then everything works. */
const expectRecovery = (stores: Opened) =>
  each(stores, async ({ library, store, key, heard }) => {
    await inTime(() => expect(heard, library).toContain('gap'));
    await inTime(async () => {
      await store.publish(key, 'after');
      expect(heard, library).toContain('after');
    });
    await inTime(async () => expect(await store.get(key), library).toBe('kept'));
    await inTime(() => store.increment(`${key}-count`, HOUR));
  });

/** Operations fail, and all but a few without reaching the client's queue. */
const expectOutage = (stores: Opened) =>
  each(stores, async ({ library, client, store, key }) => {
    await expect(store.get(key), library).rejects.toThrow();
    const sent = vi.spyOn(client, 'eval');
    const results = await Promise.allSettled(Array.from({ length: 500 }, () => store.get(key)));
    expect(results.filter(({ status }) => status === 'fulfilled')).toEqual([]);
    expect(sent.mock.calls.length, library).toBeLessThan(5);
    sent.mockRestore();
    await expect(store.publish(key, 'during'), library).rejects.toThrow();
  });

const outages = {
  paused: {
    begin: (node: RedisServer) => node.hang(),
    async end(node: RedisServer) {
      node.resume();
      // A pause loses nothing unless the connections are given up, as a long one's are.
      await node.command('CLIENT', 'KILL', 'TYPE', 'pubsub');
    },
  },
  killed: { begin: (node: RedisServer) => node.crash(), end: (node: RedisServer) => node.start() },
};

describe.each(Object.entries(outages))('with a node %s', (_outage, { begin, end }) => {
  it('Cluster fails only the keys and channels of that node, and recovers', async () => {
    const cluster = await start(new RedisCluster());
    const [failing, healthy] = [await cluster.primaryOf('a'), await cluster.primaryOf('b')];
    expect(failing).not.toBe(healthy);
    const stores = await openStores(cluster, 'a');
    // A timeout that a busy machine cannot reach, so that any failure on the healthy node is the store's.
    const patient = stores.map(({ client }) => redisStore(client, { timeoutMs: 30_000 }));
    const heard: string[] = [];
    onTestFinished(
      await patient[0]!.subscribe('{b}', (text) => heard.push(text), {
        onGap: () => heard.push('gap'),
      }),
    );

    await begin(failing);
    await expectOutage(stores);
    await each(stores, ({ store, key }) =>
      inTime(async () => {
        await expect(store.get(key)).rejects.toThrow();
        await Promise.all(Array.from({ length: 50 }, () => store.increment('{b}count', HOUR)));
      }),
    );
    const messages = Array.from({ length: 20 }, (_, n) => `${n}`);
    for (const [n, text] of messages.entries()) await patient[n % 2]!.publish('{b}', text);
    await inTime(() => expect(heard).toEqual(messages));

    await end(failing);
    await expectRecovery(stores);
  });

  it('Sentinel fails operations quickly, and recovers when the primary returns', async () => {
    const sentinels = await start(new RedisSentinels());
    const stores = await openStores(sentinels, 'a');
    await begin(sentinels.primary);
    await expectOutage(stores);
    await end(sentinels.primary);
    await expectRecovery(stores);
  });

  it.each([
    ['Cluster', () => new RedisCluster()],
    ['Sentinel', () => new RedisSentinels()],
  ])(
    '%s fails over, and the store follows while the old primary stays away',
    async (_name, create) => {
      const deployment: Deployment = await start(create());
      const primary = await deployment.primaryOf('a');
      const replica = await deployment.addReplica(primary);
      const stores = await openStores(deployment, 'a');
      await replicated(primary, replica);
      await begin(primary);
      await deployment.allowFailover(primary);
      await expectRecovery(stores);
      for (const { key } of stores) {
        expect(await replica.command('GET', `tenon:${key}-count`)).toMatch(/^v1:\d+$/);
      }
    },
  );
});

it('follows a planned failover on Cluster, where the old primary still answers', async () => {
  const cluster = await start(new RedisCluster());
  const replica = await cluster.addReplica(await cluster.primaryOf('a'));
  const stores = await openStores(cluster, 'a');
  await inTime(async () => {
    if ((await replica.command('ROLE')).startsWith('master')) return;
    await replica.command('CLUSTER', 'FAILOVER');
    await vi.waitFor(async () => expect(await replica.command('ROLE')).toMatch(/^master/), 6000);
  });
  await each(stores, ({ key }) =>
    inTime(async () => expect(await replica.command('PUBSUB', 'CHANNELS')).toContain(key)),
  );
  await expectRecovery(stores);
});

it('subscribes again while the first sentinel is down', async () => {
  const deployment = await start(new RedisSentinels());
  const stores = await openStores(deployment, 'a');
  await deployment.sentinels[0]!.crash();
  await deployment.primary.restart();
  await expectRecovery(stores);
});
