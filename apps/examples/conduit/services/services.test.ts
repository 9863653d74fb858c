import { PGlite } from '@electric-sql/pglite';
import { drizzle } from 'drizzle-orm/pglite';
import { migrate } from 'drizzle-orm/pglite/migrator';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { createServices } from '.';
import { migrationsFolder } from '../db/database';

let queries = 0;
const client = new PGlite();
const db = drizzle(client, { logger: { logQuery: () => queries++ } });
const key = new Uint8Array(32);
const register = (username: string) =>
  createServices(db, key).users.register({
    username,
    email: `${username}@example.com`,
    password: 'correct horse',
  });
const draft = { title: 'Title', description: 'In brief', body: 'In full', tagList: ['a', 'b'] };
const paging = { limit: 20, offset: 0 };

beforeAll(() => migrate(db, { migrationsFolder }));
afterAll(() => client.close());

test('order and updatedAt hold when the clock stands still', async () => {
  const author = await register('quick');
  // Within one transaction, `now()` never moves.
  await db.transaction(async (transaction) => {
    const { articles } = createServices(transaction, key);
    const first = await articles.create(author, draft);
    const second = await articles.create(author, draft);
    expect(second.createdAt).toBe(first.createdAt);
    const page = await articles.list(undefined, { ...paging, author: 'quick' });
    expect(page.articles.map(({ slug }) => slug)).toEqual([second.slug, first.slug]);
    const edited = await articles.update(author, first.slug, { body: 'Edited' });
    expect(Date.parse(edited.updatedAt)).toBe(Date.parse(first.updatedAt) + 1);
  });
});

test('a list takes two queries, however many rows it has', async () => {
  const { articles, comments, profiles } = createServices(db, key);
  const author = await register('prolific');
  await profiles.follow(author, 'prolific');
  const { slug } = await articles.create(author, draft);
  for (let row = 0; row < 5; row++) {
    await articles.create(author, draft);
    await comments.create(author, slug, { body: 'More' });
  }
  queries = 0;
  expect((await articles.list(author, { ...paging, author: 'prolific' })).articles).toHaveLength(6);
  expect((await articles.feed(author, paging)).articles).toHaveLength(6);
  expect(await comments.list(author, slug)).toHaveLength(5);
  expect(queries).toBe(6);
});

test('equal passwords are stored as different hashes', async () => {
  const [one, other] = [await register('one'), await register('other')];
  expect(one.passwordHash).toMatch(/^scrypt-1:[\w-]{22}:[\w-]{43}$/);
  expect(one.passwordHash).not.toBe(other.passwordHash);
});
