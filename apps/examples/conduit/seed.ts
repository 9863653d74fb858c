import { randomUUID } from 'node:crypto';
import { sql } from 'drizzle-orm';
import { SETUP_LOCK, type Database } from './db/database';
import { users } from './db/schema';
import { createServices, type Services } from './services';
import type { Account } from './services/users';

async function addDemoContent({ users, profiles, articles, comments }: Services): Promise<void> {
  // Nobody knows these passwords, so a seeded server has no open door.
  const addAccount = async (username: string): Promise<Account> => {
    const email = `${username}@example.com`;
    const account = await users.register({ username, email, password: randomUUID() });
    return users.update(account, { bio: 'A demo account, not a person.' });
  };
  const writer = await addAccount('demo-writer');
  const reader = await addAccount('demo-reader');

  await articles.create(reader, {
    title: 'Plain REST on the wire',
    description: 'Any HTTP client can call this API.',
    body: 'Try `curl` on `/api/articles?tag=rest`, or build a client from `/openapi.json`.',
    tagList: ['openapi', 'rest'],
  });
  await articles.create(writer, {
    title: 'Say it once, in the contract',
    description: 'One definition drives the server, the client and the docs.',
    body: 'Rename a field in the contract, and the compiler lists each place that must follow.',
    tagList: ['contracts', 'tenon', 'typescript'],
  });
  const { slug } = await articles.create(writer, {
    title: 'Welcome to Conduit',
    description: 'A small publishing site, built with Tenon.',
    body: 'Register an account, then write, follow, favorite and comment. `/docs` lists every route.',
    tagList: ['tenon', 'welcome'],
  });
  await profiles.follow(reader, writer.username);
  await articles.favorite(reader, slug);
  await comments.create(reader, slug, { body: 'This is a demo comment.' });
}

/** Fills a database that has no users: all or nothing, and once however many processes try. */
export const seed = (db: Database, signingKey: Uint8Array): Promise<void> =>
  db.transaction(async (transaction) => {
    await transaction.execute(sql`select pg_advisory_xact_lock(${SETUP_LOCK})`);
    const [anyone] = await transaction.select({ id: users.id }).from(users).limit(1);
    if (!anyone) await addDemoContent(createServices(transaction, signingKey));
  });
