export type { RedisClient } from './redis/driver';
export { redisStore, type RedisStoreOptions } from './redis/redis-store';
