import { redisStore } from 'tenon-rest/redis';
import { beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { eventually } from '../../libs/policies/src/test/serve';
import { storeSuite } from '../../libs/policies/src/test/store-suite';
import { clients } from './clients';
import { RedisServer } from './redis-server';

const redis = new RedisServer();
beforeAll(async () => {
  await redis.start();
  return () => redis.remove();
});

describe.each(Object.entries(clients))('%s', (_name, connect) => {
  let client: any;
  beforeAll(() => {
    const connection = connect(redis.url);
    client = connection.client;
    return connection.close;
  });
  const open = (prefix?: string) => redisStore(client, { prefix, timeoutMs: 30_000 });

  storeSuite(open);

  it('marks entries with their format, and reads no other', async () => {
    const store = open('format:');
    await store.set('a', 'text');
    expect(await client.get('format:a')).toBe('v1:text');
    for (const foreign of ['v2:5', 'v11:5', '5']) {
      await client.set('format:a', foreign);
      await expect(store.get('a')).rejects.toThrow('format');
      await expect(store.increment('a', 1000)).rejects.toThrow('format');
      expect(await store.set('a', 'mine', { ifAbsent: true })).toBe(false);
      expect(await store.delete('a', { ifValue: '5' })).toBe(false);
    }
  });

  it('takes a message in another format for one that was missed', async () => {
    const [listener, onGap] = [vi.fn(), vi.fn()];
    onTestFinished(await open().subscribe('news', listener, { onGap }));
    await client.publish('tenon:news', 'v2:text');
    await eventually(() => expect(onGap).toHaveBeenCalled());
    expect(listener).not.toHaveBeenCalled();
  });

  it('holds one connection while there are subscribers, and none after', async () => {
    const admin = clients.ioredis(redis.url);
    onTestFinished(admin.close);
    const connections = async () =>
      `${await admin.client.client('LIST')}`.trim().split('\n').length;
    await eventually(async () => expect(await connections()).toBe(2));
    const store = open();
    const leaves = await Promise.all(
      [...'abc'].map((channel) => store.subscribe(channel, () => {})),
    );
    expect(await connections()).toBe(3);
    leaves.pop()!();
    await eventually(async () => expect(await admin.client.pubsub('CHANNELS')).toHaveLength(2));
    for (const leave of leaves) leave();
    await eventually(async () => expect(await connections()).toBe(2));
  });
});

it('takes a bounded number of subscriptions, and another once one has left', async () => {
  const { client, close } = clients.ioredis(redis.url);
  onTestFinished(close);
  const store = redisStore(client, { timeoutMs: 30_000 });
  const leaves: (() => void)[] = [];
  onTestFinished(() => leaves.forEach((leave) => leave()));
  const subscribe = async () => leaves.push(await store.subscribe('crowded', () => {}));
  while (leaves.length < 100_000) await subscribe();
  await expect(subscribe()).rejects.toThrow('at most 100000 subscriptions');
  leaves.pop()!();
  await subscribe();
});

it('says what it takes', () => {
  expect(() => redisStore({} as never)).toThrow('an ioredis or node-redis client');
  expect(() => redisStore(Promise.resolve() as never)).toThrow('Await it');
});
