import fc from 'fast-check';
import { redisStore } from 'tenon-rest/redis';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { keySlot } from '../../libs/policies/src/redis/key-slot';
import { storeSuite } from '../../libs/policies/src/test/store-suite';
import { inTime, libraries, RedisCluster, RedisSentinels, type Connection } from './deployments';

const cluster = new RedisCluster();
const deployments = { Cluster: cluster, Sentinel: new RedisSentinels() };

describe.each(Object.entries(deployments))('%s', (_name, deployment) => {
  beforeAll(() => deployment.start().then(() => {}));
  afterAll(() => deployment.remove());

  describe.each(libraries)('%s', (library) => {
    let connection: Connection;
    beforeAll(async () => {
      connection = await deployment.connect(library, 'app:');
      return connection.close;
    });

    storeSuite(() => redisStore(connection.client, { timeoutMs: 30_000 }));

    it('delivers the first message to a subscriber whose client has yet to connect', async () => {
      const { client, close } = await deployment.connect(library);
      onTestFinished(() => void close());
      const store = redisStore(client, { timeoutMs: 30_000 });
      const heard: string[] = [];
      onTestFinished(
        await store.subscribe('first', (text) => heard.push(text), {
          onGap: () => heard.push('gap'),
        }),
      );
      await store.publish('first', 'news');
      await inTime(() => expect(heard).toEqual(['news']));
    });

    it('listens on the node where a channel is published, until its subscribers leave', async () => {
      const store = redisStore(connection.client, { timeoutMs: 30_000 });
      const channels = [...'abcdef'].map((name) => `${library}-${name}`);
      const leaves = await Promise.all(
        channels.map((channel) => store.subscribe(channel, () => {})),
      );
      const nodes = await Promise.all(
        channels.map((channel) => deployment.primaryOf(`app:tenon:${channel}`)),
      );
      for (const [index, node] of nodes.entries()) {
        expect(await node.command('PUBSUB', 'CHANNELS')).toContain(`tenon:${channels[index]}`);
      }
      for (const leave of leaves) leave();
      for (const node of new Set(nodes)) {
        await inTime(async () =>
          expect(await node.command('PUBSUB', 'CHANNELS', 'tenon:*')).toBe(''),
        );
      }
    });
  });

  if (deployment !== cluster) return;

  it("finds a key's slot as Redis does", async () => {
    const unit = fc.oneof(
      fc.constantFrom('{', '}', 'a'),
      fc.string({ unit: 'grapheme', minLength: 1, maxLength: 1 }),
    );
    for (const key of fc.sample(fc.string({ unit }), { seed: 1, numRuns: 100 })) {
      expect(keySlot(key), key).toBe(
        Number(await cluster.primaries[0]!.command('CLUSTER', 'KEYSLOT', key)),
      );
    }
  });
});
