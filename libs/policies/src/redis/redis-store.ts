import { quietly } from '@tenon/server';
import { duration } from '../check-option';
import type { Store } from '../store/store';
import { CommandGate } from './command-gate';
import type { RedisClient } from './driver';
import { driverFor } from './driver-for';
import { failoverSearch } from './failover-search';
import { DELETE, GET, INCREMENT, readValue, SET, writeValue } from './format';
import { Subscriptions } from './subscriptions';

/** How a store uses Redis. */
export interface RedisStoreOptions {
  /** Put in front of every key and channel. Default `tenon:`. */
  prefix?: string;
  /** How long an operation waits for Redis before it fails. Default 1 second. */
  timeoutMs?: number;
}

const MAX_TIMEOUT_MS = 60 * 60 * 1000;
const MAX_SEARCH_INTERVAL_MS = 1000;

const condition = (value: string | undefined): string =>
  value === undefined ? '' : writeValue(value);

/**
 * A store that processes share, on your ioredis or node-redis client for one server, Cluster or
 * Sentinel. It never closes the client.
 */
export function redisStore(client: RedisClient, options: RedisStoreOptions = {}): Store {
  const { prefix = 'tenon:' } = options;
  const timeoutMs = duration('redisStore: timeoutMs', options.timeoutMs ?? 1000, MAX_TIMEOUT_MS);
  const driver = driverFor(client, timeoutMs);
  const onUnreachable = failoverSearch(driver, Math.min(timeoutMs, MAX_SEARCH_INTERVAL_MS));
  const gate = new CommandGate(driver, timeoutMs, onUnreachable);
  const subscriptions = new Subscriptions(driver, gate, timeoutMs, onUnreachable);
  const run = (
    script: string,
    key: string,
    args: string[],
    onLate?: (answer: unknown) => void,
  ): Promise<unknown> =>
    gate.send(prefix + key, () => driver.evaluate(script, prefix + key, args), onLate);

  return {
    async get(key) {
      const stored = await run(GET, key, []);
      return stored == null ? undefined : readValue(String(stored));
    },

    async set(key, value, { ttlMs, ifAbsent, ifValue, pinned } = {}) {
      const ttl = ttlMs === undefined ? '' : `${duration('ttlMs', ttlMs)}`;
      const args = [writeValue(value), ttl, ifAbsent ? '1' : '', condition(ifValue)];
      // Whoever asked for a lock has been told that it failed, and will never free it.
      const undoLock = (answer: unknown): void => {
        if (!pinned || !ifAbsent || !Number(answer)) return;
        quietly(() => driver.evaluate(DELETE, prefix + key, [writeValue(value)]));
      };
      return Number(await run(SET, key, args, undoLock)) === 1;
    },

    delete: async (key, { ifValue } = {}) =>
      Number(await run(DELETE, key, [condition(ifValue)])) === 1,

    async increment(key, ttlMs) {
      const answer = (await run(INCREMENT, key, [`${duration('ttlMs', ttlMs)}`])) as unknown[];
      return { count: Number(answer[0]), ttlMs: Number(answer[1]) };
    },

    async publish(channel, message) {
      await gate.send(prefix + channel, () =>
        driver.publish(prefix + channel, writeValue(message)),
      );
    },

    subscribe: (channel, listener, listening) =>
      subscriptions.add(prefix + channel, listener, listening),
  };
}
