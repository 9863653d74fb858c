import { randomUUID } from 'node:crypto';
import pg from 'pg';
import { expect, onTestFinished, test } from 'vitest';
import { bodyOf, conduitAt } from '../test/api';
import { startConduit, temporaryFolder } from '../test/processes';

const serverUrl = process.env.TEST_DATABASE_URL;

async function emptyDatabase() {
  const name = `conduit_${randomUUID().slice(0, 8)}`;
  const admin = new pg.Client(serverUrl);
  await admin.connect();
  await admin.query(`create database ${name}`);
  onTestFinished(async () => {
    await admin.query(`drop database ${name} with (force)`);
    await admin.end();
  });
  return Object.assign(new URL(serverUrl!), { pathname: name }).href;
}

test.runIf(serverUrl)(
  'processes that start at once migrate and seed once',
  async () => {
    const env = { DATABASE_URL: await emptyDatabase(), DATA_DIR: temporaryFolder() };
    const servers = await Promise.all([1, 2, 3].map(() => startConduit(env)));
    const { token } = await conduitAt(() => servers[0]!.url).signUp();
    for (const server of servers) {
      const api = conduitAt(() => server.url).client(token);
      expect((await bodyOf(api.articles.list(), 200)).articlesCount).toBe(3);
      expect(await server.stop('SIGTERM')).toMatchObject({ code: 0, stderr: '' });
    }
  },
  300_000,
);
