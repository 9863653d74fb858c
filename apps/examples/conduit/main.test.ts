import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { bodyOf, conduitAt, PASSWORD } from './test/api';
import { occupyPort, runScript, startConduit, temporaryFolder } from './test/processes';

// Each test starts Postgres from nothing, in processes of its own.
vi.setConfig({ testTimeout: 300_000 });

async function expectRefusal(env: NodeJS.ProcessEnv, reason: string, args: string[] = []) {
  const settings = { PORT: '0', DATA_DIR: temporaryFolder(), ...env };
  const { code, stderr } = await runScript('conduit/main.ts', settings, args).exited;
  expect(stderr).toMatch(/^Conduit cannot start: .*\n$/);
  expect(stderr).toContain(reason);
  expect(code).toBe(1);
}

test('one process at a time keeps a folder, whose data and tokens survive any stop', async () => {
  const env = { DATA_DIR: temporaryFolder() };
  const locks = () => readdirSync(join(env.DATA_DIR, 'locks'));
  let server = await startConduit(env);
  const { client, signUp } = conduitAt(() => server.url);
  const count = async () => (await bodyOf(client().articles.list(), 200)).articlesCount;

  for (const path of ['/\n', '/api', '/docs'])
    expect(server.output.stdout).toContain(server.url + path);
  expect(statSync(join(env.DATA_DIR, 'jwt.key')).mode & 0o777).toBe(0o600);
  expect(await count()).toBe(3);
  await expectRefusal(env, `${env.DATA_DIR} is in use by process ${server.child.pid}`);

  const { token, email, publish } = await signUp();
  const article = await publish();
  await server.stop('SIGKILL');

  for (const signal of ['SIGINT', 'SIGTERM'] as const) {
    server = await startConduit(env);
    const params = { slug: article.slug };
    expect(await bodyOf(client(token).articles.get({ params }), 200)).toEqual({ article });
    await bodyOf(client().users.login({ body: { user: { email, password: PASSWORD } } }), 200);
    expect(await count()).toBe(4);
    expect(await server.stop(signal)).toMatchObject({ code: 0, stderr: '' });
    expect(locks()).toEqual([]);
  }

  const { port, release } = await occupyPort();
  await expectRefusal({ ...env, PORT: String(port) }, `Port ${port} is in use`).finally(release);
  expect(locks()).toEqual([]);
});

test('a bad PORT is explained', () => expectRefusal({ PORT: 'eighty' }, 'PORT must be a number'));

test('an unknown host is explained', () => expectRefusal({}, 'no host "koa"', ['koa']));

test('a database that does not answer is explained', async () => {
  const { port, release } = await occupyPort();
  await release();
  await expectRefusal({ DATABASE_URL: `postgres://127.0.0.1:${port}/x` }, 'ECONNREFUSED');
});
