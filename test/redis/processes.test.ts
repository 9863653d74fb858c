import { spawn } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { temporaryFolder } from '../../apps/examples/conduit/test/processes';
import { eventually } from '../../libs/policies/src/test/serve';
import { kill, printed, startRedis } from './redis-server';

async function startServer(...args: string[]) {
  const script = join(import.meta.dirname, 'server-process.ts');
  const child = spawn(process.execPath, ['--import', 'tsx', script, ...args]);
  onTestFinished(() => kill(child));
  const [url] = await printed(child, /http:\/\/127\.0\.0\.1:\d+(?=\n)/);
  async function call(path: string, init?: RequestInit) {
    const response = await fetch(url + path, init);
    return { status: response.status, text: await response.text() };
  }
  // A trace header may differ between the attempts of one caller.
  const pay = (key: string, workMs = 0) =>
    call('/pay', {
      method: 'POST',
      headers: { 'idempotency-key': key, baggage: `work-ms=${workMs}` },
    });
  return { call, pay, crash: () => kill(child) };
}

/** Two processes, one with each client, and the keys for which a handler has run. */
async function startPair() {
  const redis = await startRedis();
  const ledger = join(temporaryFolder(), 'ledger');
  writeFileSync(ledger, '');
  const start = (client: string) => startServer(client, redis.url, ledger);
  const servers = await Promise.all([start('ioredis'), start('node-redis')]);
  const spread = <T>(
    count: number,
    send: (server: (typeof servers)[0], index: number) => Promise<T>,
  ) => Promise.all(Array.from({ length: count }, (_, index) => send(servers[index % 2]!, index)));
  return {
    redis,
    servers,
    spread,
    runs: () => readFileSync(ledger, 'utf8').split('\n').slice(0, -1),
  };
}

it('200 requests at once with one key run the handler once, and a limit of 100 admits 100', async () => {
  const { spread, runs } = await startPair();
  const replies = await spread(200, ({ pay }) => pay('one', 100));
  const answered = replies.filter(({ status }) => status !== 409);
  const repeats = await spread(2, ({ pay }) => pay('one'));
  expect(answered[0]!.status).toBe(200);
  for (const reply of [...answered, ...repeats]) expect(reply).toEqual(answered[0]);
  expect(runs()).toEqual(['one']);

  const statuses = (await spread(300, ({ call }) => call('/limited'))).map(({ status }) => status);
  expect(statuses.sort()).toEqual([...Array(100).fill(200), ...Array(200).fill(429)]);
});

it("a killed process's replies are replayed, and the key that it held comes free", async () => {
  const { servers, runs } = await startPair();
  const [doomed, survivor] = servers;
  const stored = await doomed.pay('finished');
  const cut = doomed.pay('running', 1e6).catch(() => 'cut');
  await eventually(() => expect(runs()).toContain('running'));
  expect((await survivor.pay('running')).status).toBe(409);
  await doomed.crash();
  expect(await cut).toBe('cut');
  expect(await survivor.pay('finished')).toEqual(stored);
  await eventually(async () => expect((await survivor.pay('running')).status).toBe(200));
  expect(runs()).toEqual(['finished', 'running', 'running']);
});

it('killing Redis midway loses no stored reply', async () => {
  const { redis, servers, spread, runs } = await startPair();
  const stored = await spread(40, ({ pay }, index) => pay(`stored-${index}`));
  const traffic = spread(100, ({ pay }, index) => pay(`midway-${index}`, 20));
  await eventually(() => expect(runs().length).toBeGreaterThan(40));
  await redis.crash();
  await redis.start();
  for (const { status } of await traffic) expect([200, 503]).toContain(status);

  for (const { pay } of servers) {
    await eventually(async () => {
      expect(await Promise.all(stored.map((_, index) => pay(`stored-${index}`)))).toEqual(stored);
    });
  }
  expect(runs()).toEqual([...new Set(runs())]);
});
