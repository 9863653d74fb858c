import { spawn } from 'node:child_process';
import { renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { temporaryFolder } from '../../apps/examples/conduit/test/processes';
import { eventually, replyOf, watch } from '../../libs/reactive/src/test/serve';
import { kill, printed, startRedis } from './redis-server';

async function startServer(...args: string[]) {
  const script = join(import.meta.dirname, 'reactive-process.ts');
  const child = spawn(process.execPath, ['--import', 'tsx', script, ...args]);
  onTestFinished(() => kill(child));
  const [url] = await printed(child, /http:\/\/127\.0\.0\.1:\d+(?=\n)/);
  return {
    url,
    read: async () => replyOf(await fetch(`${url}/contracts/Shop`)),
    tell: async (what: string) => expect((await fetch(`${url}/tell/${what}`)).status).toBe(204),
  };
}

/** Two processes, one with each client, that resolve from one file. */
async function startPair() {
  const redis = await startRedis();
  const file = join(temporaryFolder(), 'shop.json');
  function write(stock: number, cart: number) {
    writeFileSync(`${file}.new`, JSON.stringify({ stock, cart }));
    renameSync(`${file}.new`, file);
  }
  write(1, 1);
  const start = (client: string) => startServer(client, redis.url, file);
  const [first, second] = await Promise.all([start('ioredis'), start('node-redis')]);
  return { redis, first, second, write };
}

it('an invalidation or an event in one process reaches the cache and a subscriber of the other', async () => {
  const { first, second, write } = await startPair();
  await first.read();
  expect(await second.read()).toMatchObject({ cache: 'hit', body: { resolvedBy: 'ioredis' } });

  const subscriber = await watch(second.url, ['Shop']);
  await eventually(() => expect(subscriber.latest()).toEqual({ stock: 1, cart: 1 }));
  write(2, 2);
  await first.tell('stock');
  await eventually(() => expect(subscriber.latest()).toEqual({ stock: 2 }));
  expect((await first.read()).body).toEqual({ stock: 2, cart: 2, resolvedBy: 'node-redis' });

  write(2, 3);
  await first.tell('cart');
  await eventually(() => expect(subscriber.latest()).toEqual({ stock: 2, cart: 3 }));
});

it('both resolve while Redis is down, and a change made meanwhile arrives once it is back', async () => {
  const { redis, first, second, write } = await startPair();
  const subscriber = await watch(second.url, ['Shop']);
  await eventually(() => expect(subscriber.latest()).toMatchObject({ stock: 1 }));

  await redis.crash();
  write(2, 1);
  await first.tell('stock');
  for (const server of [first, second]) expect((await server.read()).body.stock).toBe(2);

  await redis.start();
  await eventually(() => expect(subscriber.latest()).toMatchObject({ stock: 2 }));
  await eventually(async () =>
    expect(await second.read()).toMatchObject({ cache: 'hit', body: { stock: 2 } }),
  );
});
