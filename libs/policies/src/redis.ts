export type { RedisClient } from './redis/client';
export { redisStore, type RedisStoreOptions } from './redis/redis-store';
