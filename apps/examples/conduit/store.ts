import { memoryStore, type Store } from 'tenon-rest/policies';
import { redisStore } from 'tenon-rest/redis';
import type { Config } from './config';

/** Redis if there is one, and otherwise this process's memory. Conduit starts even if Redis is down. */
export async function openStore({ redisUrl }: Config): Promise<{ store: Store; close(): void }> {
  if (!redisUrl) return { store: memoryStore(), close() {} };
  const { Redis } = await import('ioredis');
  const client = new Redis(redisUrl);
  // The client raises an error for each attempt to reconnect. One line for an outage is enough.
  let isDown = false;
  client.on('ready', () => (isDown = false));
  client.on('error', ({ message, code }: NodeJS.ErrnoException) => {
    if (!isDown) console.error(`Conduit cannot reach Redis: ${message || code}`);
    isDown = true;
  });
  return { store: redisStore(client, { prefix: 'conduit:' }), close: () => client.disconnect() };
}
