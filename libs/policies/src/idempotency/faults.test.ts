import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { initClient, tsRestFetchApi } from 'tenon-rest';
import { resilientApi } from 'tenon-rest/fetchers';
import { idempotency, memoryStore, type Store } from 'tenon-rest/policies';
import { expect, it, vi } from 'vitest';
import { z } from 'zod';
import { eventually, freezeClock, gate, serve } from '../test/serve';
import { fingerprintOf } from './fingerprint';
import { Lease } from './lease';
import { Ledger } from './ledger';

const route = {
  method: 'POST',
  path: '/',
  idempotencyKey: true,
  body: z.any(),
  responses: {},
} as const;
const unique = () => ({ status: 201, body: randomUUID() });

/** A store that can refuse to answer, and can come back empty. */
function fragileStore() {
  const state = { data: memoryStore(), isDown: false };
  const forward = (name: string) => [
    name,
    (...args: unknown[]) =>
      state.isDown ? Promise.reject(new Error('down')) : (state.data as any)[name](...args),
  ];
  const store = Object.fromEntries(Object.keys(state.data).map(forward)) as Store;
  return { store, state, restart: () => void (state.data = memoryStore()) };
}

async function start(store: Store, handle: () => unknown = unique, fields = {}) {
  const reports: string[] = [];
  const onError = (error: any) => reports.push(error.message);
  const server = await serve([{ ...route, ...fields }], [idempotency({ store, onError })], handle);
  const post = (key = 'k') => server.call('POST', '/', { 'idempotency-key': key }, '{}');
  return { ...server, post, reports };
}

it.each([{}, { errors: 'problem' }])(
  'a call that timed out waits for its result (%j)',
  async (fields) => {
    const { opened, open } = gate();
    const { url, handler, errors, reports } = await start(
      memoryStore(),
      () => opened.then(unique),
      fields,
    );
    const gaveUp = new AbortController();
    const seen: unknown[] = [];
    const api = resilientApi({ retries: 5 }, async (args) => {
      const { attempt } = args as unknown as { attempt: number };
      const signal = attempt ? undefined : gaveUp.signal;
      const response = await tsRestFetchApi({ ...args, fetchOptions: { signal } });
      if (seen.push(response.status) === 1) open();
      return response;
    });
    const reply = initClient({ route }, { baseUrl: url, api }).route({ body: {} });
    await eventually(() => expect(handler).toHaveBeenCalled());
    gaveUp.abort(new DOMException('Timed out', 'TimeoutError'));
    expect([(await reply).status, seen]).toEqual([201, [409, 201]]);
    expect([handler.mock.calls.length, errors, reports]).toEqual([1, [], []]);
  },
);

it('does not run again what is still running when the store restarts', async () => {
  const { store, restart } = fragileStore();
  const { opened, open } = gate();
  const { post, handler } = await start(store, () => opened.then(unique));
  const first = post();
  await eventually(() => expect(handler).toHaveBeenCalled());
  restart();
  expect((await post()).status).toBe(409);
  open();
  expect((await first).text).toBe((await post()).text);
  expect(handler).toHaveBeenCalledTimes(1);
});

it('replays a reply that the store was not there to take', async () => {
  const { store, state, restart } = fragileStore();
  const { post, handler } = await start(store, () => ((state.isDown = true), unique()));
  const { text } = await post();
  restart();
  expect((await post()).text).toBe(text);
  state.isDown = false;
  await eventually(async () => expect((await post()).text).toBe(text));
  expect(handler).toHaveBeenCalledTimes(1);
});

it('answers 410 and reports it, when the store has lost a finished request', async () => {
  const { store, restart } = fragileStore();
  const { post, handler, reports } = await start(store);
  await post();
  restart();
  expect([(await post()).status, handler.mock.calls.length]).toEqual([410, 1]);
  expect(reports).toEqual([expect.stringContaining('has lost the record')]);
});

it('reports lost records once, though their retries go to another process', async () => {
  const advance = freezeClock();
  const { store, restart } = fragileStore();
  const { post, reports } = await start(store);
  for (const key of 'abcdef') {
    if (key === 'd') restart();
    await post(key);
    expect(reports, key).toHaveLength(key < 'd' ? 0 : 1);
    advance(1000);
  }
});

it('reports a handler that another process ran as well', async () => {
  const { store, restart } = fragileStore();
  const { opened, open } = gate();
  const one = await start(store, () => opened.then(unique));
  const first = one.post();
  await eventually(() => expect(one.handler).toHaveBeenCalled());
  restart();
  await (await start(store)).post();
  open();
  await first;
  expect(one.reports).toEqual([expect.stringContaining('may have run twice')]);
});

it('reports a second run of a handler that its client cut short, and not the first', async () => {
  const { url, post, handler, reports } = await start(memoryStore());
  handler.mockImplementationOnce(({ signal }) => sleep(60_000, undefined, { signal }));
  const client = new AbortController();
  const headers = { 'idempotency-key': 'k', 'content-type': 'application/json' };
  const first = fetch(url, { method: 'POST', headers, body: '{}', signal: client.signal });
  await eventually(() => expect(handler).toHaveBeenCalled());
  client.abort();
  await Promise.allSettled([first, handler.mock.results[0]!.value]);
  expect(reports).toEqual([]);
  await eventually(async () => expect((await post()).status).toBe(201));
  expect(reports).toEqual([expect.stringContaining('runs a second time')]);
});

it('holds a bounded number of leases, whatever the store would take', async () => {
  const options = { store: memoryStore({ maxEntries: 20_000 }), onError: vi.fn() };
  const settings = { ...options, ledger: new Ledger(options), leaseMs: 1e6, ttlMs: 1e6 };
  const leases = Array.from({ length: 10_000 }, (_, n) => new Lease(settings, `${n}`, 'token'));
  for (const lease of leases) await lease.claim();
  const extra = new Lease(settings, 'extra', 'token');
  await expect(extra.claim()).rejects.toThrow('Too many');
  for (const lease of leases) await lease.release();
  expect(await extra.claim()).toBeUndefined();
  await extra.release();
});

it('takes the fingerprint of a body of any depth', async () => {
  const of = (core: string) => {
    let body: unknown = core;
    for (let depth = 0; depth < 50_000; depth++) body = depth % 2 ? [body] : { body };
    const request = { route, url: '/', headers: {}, handled: false, body: async () => body };
    return fingerprintOf(request as never);
  };
  expect(await of('a')).not.toBe(await of('b'));
});
