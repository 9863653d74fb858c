import { PGlite } from '@electric-sql/pglite';
import { drizzle } from 'drizzle-orm/pglite';
import { migrate } from 'drizzle-orm/pglite/migrator';
import { expect, it, onTestFinished, vi } from 'vitest';
import { migrationsFolder } from '../../apps/examples/conduit/db/database';
import { createServices } from '../../apps/examples/conduit/services';
import { openStore } from '../../apps/examples/conduit/store';
import { startRedis } from './redis-server';

it('a comment reaches a listener that shares only the database and Redis, after an outage too', async () => {
  vi.spyOn(console, 'error').mockImplementation(() => {});
  const redis = await startRedis();
  const client = new PGlite();
  onTestFinished(() => client.close());
  const db = drizzle(client);
  await migrate(db, { migrationsFolder });
  async function connect() {
    const { store, close } = await openStore({ dataDir: '', redisUrl: redis.url });
    onTestFinished(close);
    await expect.poll(() => store.set('ready', ''), { timeout: 60_000 }).toBe(true);
    return createServices(db, new Uint8Array(32), store);
  }
  const [writing, listening] = [await connect(), await connect()];
  const author = await writing.users.register({
    username: 'a',
    email: 'a@example.com',
    password: 'long enough',
  });
  const { slug } = await writing.articles.create(author, {
    title: 't',
    description: 'd',
    body: 'b',
  });
  const post = (body: string) => writing.comments.create(author, slug, { body });

  const controller = new AbortController();
  const stream = await listening.comments.watch(undefined, slug, 0, controller.signal);
  const comments = stream[Symbol.asyncIterator]();
  const expectNext = async (comment: unknown) =>
    expect((await comments.next()).value).toEqual(comment);
  await expectNext(await post('Stored'));
  await expectNext(await post('Announced'));

  await redis.crash();
  const missed = await post('During the outage');
  await redis.start();
  await expectNext(missed);

  controller.abort();
  expect((await comments.next()).done).toBe(true);
});
