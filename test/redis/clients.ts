import { Redis } from 'ioredis';
import { createClient } from 'redis';

const ignore = () => {};

function ioredis(url: string, options = {}) {
  const client = new Redis(url, options).on('error', ignore);
  return { client, close: () => client.disconnect() };
}

function nodeRedis(url: string) {
  const client = createClient({ url }).on('error', ignore);
  client.connect().catch(ignore);
  return { client, close: () => client.destroy() };
}

/** Each is still connecting when it is returned, and queues commands while it is offline. */
export const clients = {
  ioredis,
  'ioredis, lazy and endlessly patient': (url: string) =>
    ioredis(url, { lazyConnect: true, maxRetriesPerRequest: null, keyPrefix: 'app:' }),
  'node-redis': nodeRedis,
};
