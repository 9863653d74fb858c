import { expect, it } from 'vitest';
import { bodyOf, conduitAt } from '../../apps/examples/conduit/test/api';
import { startConduit, temporaryFolder } from '../../apps/examples/conduit/test/processes';
import { eventually } from '../../libs/policies/src/test/serve';
import { startRedis } from './redis-server';

it('with REDIS_URL, Conduit keeps its keys and limits in Redis', { timeout: 300_000 }, async () => {
  const redis = await startRedis();
  const env = { DATA_DIR: temporaryFolder(), REDIS_URL: redis.url };
  let conduit = await startConduit(env);
  const { client, signUp } = conduitAt(() => conduit.url);
  const { token, email } = await signUp();
  const article = { title: 'Once', description: 'd', body: 'b' };
  const create = (key: string) =>
    client(token).articles.create({ body: { article }, extraHeaders: { 'idempotency-key': key } });
  const guess = () => client().users.login({ body: { user: { email, password: 'a guess' } } });
  const first = await bodyOf(create('first'), 201);
  expect((await conduit.stop('SIGTERM')).code).toBe(0);

  conduit = await startConduit(env);
  await eventually(async () => expect(await bodyOf(create('first'), 201)).toEqual(first));
  expect((await guess()).headers.get('ratelimit')).toMatch(/^"sign-in";r=9;/);

  await redis.crash();
  await bodyOf(create('second'), 503);
  const unlimited = await guess();
  expect([unlimited.status, unlimited.headers.get('ratelimit')]).toEqual([401, null]);
  expect((await conduit.stop('SIGTERM')).code).toBe(0);
});
