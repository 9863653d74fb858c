import type { Driver, RedisClient } from './driver';
import { ioRedisDriver, type IoRedisClient } from './ioredis-driver';
import { nodeRedisDriver, type NodeRedisClient } from './node-redis-driver';

export function driverFor(client: RedisClient, timeoutMs: number): Driver {
  const members = client as { status?: unknown; isOpen?: unknown } | undefined;
  if (typeof members?.status === 'string')
    return ioRedisDriver(members as IoRedisClient, timeoutMs);
  if (typeof members?.isOpen === 'boolean')
    return nodeRedisDriver(members as NodeRedisClient, timeoutMs);
  throw new TypeError(
    client instanceof Promise
      ? 'redisStore takes a client, not a promise of one. Await it first.'
      : 'redisStore takes an ioredis or node-redis client',
  );
}
