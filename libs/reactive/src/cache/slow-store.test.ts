import { memoryStore, type Store } from 'tenon-rest/policies';
import { contract, ContractError, max } from 'tenon-rest/reactive';
import { createNegotiator, implementContract, serveContracts } from 'tenon-rest/reactive/server';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { eventually, gate, listen, replyOf, watch } from '../test/serve';
import { LATE } from './deadline';
import { StoreWait } from './store-wait';

type Call = keyof Store;

/** A store whose calls a test can hold up, for as long as it likes. */
function stallingStore() {
  const inner = memoryStore();
  const stalled = new Set<Call>();
  const { opened, open } = gate();
  const calls = Object.entries(inner).map(([name, call]) => [
    name,
    async (...args: unknown[]) => {
      if (stalled.has(name as Call)) await opened;
      return call(...args);
    },
  ]);
  return {
    store: Object.fromEntries(calls) as Store,
    stall: (...names: Call[]) => names.forEach((name) => stalled.add(name)),
    resume: () => (stalled.clear(), open()),
  };
}

const Count = contract({
  name: 'Count',
  shape: { n: 'number' },
  constraints: { latency: max('100ms', { fallback: 'cachedVersion' }) },
  reactivity: { realtime: ['n'] },
});

async function counter(stalling = stallingStore()) {
  const state = { n: 1, runs: 0, before: undefined as undefined | (() => unknown) };
  const [onError, waitUntil] = [vi.fn(), vi.fn()];
  const count = implementContract(Count, {
    async resolve() {
      const { n } = state;
      state.runs++;
      await state.before?.();
      return { n };
    },
    mutate: () => void state.n++,
    cache: { ttl: '5m' },
  });
  const served = serveContracts([count], { store: stalling.store, onError, waitUntil });
  const server = await listen(served);
  const settled = () => Promise.all(waitUntil.mock.calls.flat());
  return { ...stalling, ...server, served, state, onError, settled, stalling };
}

describe('a store that does not answer', () => {
  it.each<Call>(['get', 'set'])('holds up no read, when it is %s that stalls', async (call) => {
    const { get, stall, onError } = await counter();
    stall(call);
    expect(await get('Count')).toMatchObject({ status: 200, cache: 'miss', body: { n: 1 } });
    expect(`${onError.mock.calls[0]}`).toContain('The store was too slow to look up Count');
  });

  it('holds up no read while a value is saved, and the save still ends', async () => {
    const { get, stall, resume, settled } = await counter();
    await get('Count', { authorization: 'makes the tokens' });
    stall('set');
    expect((await get('Count')).cache).toBe('miss');
    resume();
    await settled();
    expect((await get('Count')).cache).toBe('hit');
  });

  it('holds up no refusal, and the last good value is still dropped', async () => {
    const { get, served, state, stall, resume, settled } = await counter();
    await get('Count');
    await served.invalidate('Count');
    stall('get', 'delete');
    state.before = () => Promise.reject(new ContractError(403));
    expect((await get('Count')).status).toBe(403);
    resume();
    await settled();
    state.before = () => Promise.reject(new ContractError(503));
    expect((await get('Count')).status).toBe(503);
  });

  it.each<Call>(['delete', 'publish'])(
    'holds up no mutation, whose change holds here at once and elsewhere after %s',
    async (call) => {
      const { get, post, url, stall, resume, stalling } = await counter();
      const other = await counter(stalling);
      const streams = [await watch(url, ['Count']), await watch(other.url, ['Count'])];
      for (const { latest } of streams) await eventually(() => expect(latest()).toEqual({ n: 1 }));
      stall(call);
      other.state.n = 2;
      expect((await post('Count', {})).body).toEqual({ n: 2 });
      expect((await get('Count')).body).toEqual({ n: 2 });
      await eventually(() => expect(streams[0]!.latest()).toEqual({ n: 2 }));
      resume();
      await eventually(() => expect(streams[1]!.latest()).toEqual({ n: 2 }));
    },
  );

  it('holds up no stream, which hears of changes from elsewhere once it has subscribed', async () => {
    const { url, served, state, stall, resume, stalling } = await counter();
    stall('subscribe');
    const { latest } = await watch(url, ['Count']);
    await eventually(() => expect(latest()).toEqual({ n: 1 }));
    state.n = 2;
    await served.invalidate('Count');
    await eventually(() => expect(latest()).toEqual({ n: 2 }));
    state.n = 3;
    await (await counter(stalling)).served.invalidate('Count');
    resume();
    await eventually(() => expect(latest()).toEqual({ n: 3 }));
  });

  it('holds up no negotiator', async () => {
    const { url } = await counter();
    const { store, stall } = stallingStore();
    stall('get', 'set', 'delete', 'publish');
    const edge = createNegotiator([Count], { origin: url, store, onError() {} });
    const send = async (init?: RequestInit) =>
      (await replyOf(await edge(new Request('http://edge.test/contracts/Count', init)))).body;
    const json = { 'content-type': 'application/json' };
    expect(await send()).toEqual({ n: 1 });
    expect(await send({ method: 'POST', body: '{}', headers: json })).toEqual({ n: 2 });
  });
});

describe('a store that answers late', () => {
  it('still gives its value, if it comes before the resolver’s', async () => {
    const { get, state, stall, resume } = await counter();
    await get('Count');
    stall('get');
    state.before = () => (resume(), new Promise(() => {}));
    expect(await get('Count')).toMatchObject({ cache: 'hit', body: { n: 1 } });
  });

  it('is filled, but not with a value that began before its tokens were read', async () => {
    const { get, served, state, stall, resume, settled } = await counter();
    const { opened, open } = gate();
    stall('get');
    state.before = () => opened;
    const reply = get('Count');
    await eventually(() => expect(state.runs).toBe(1));
    state.n = 2;
    await served.invalidate('Count');
    resume();
    await eventually(() => expect(state.runs).toBe(2));
    open();
    await reply;
    await settled();
    expect(await get('Count')).toMatchObject({ cache: 'hit', body: { n: 2 } });
  });
});

it('subscribes again after the store has refused to', async () => {
  const stalling = stallingStore();
  vi.spyOn(stalling.store, 'subscribe').mockRejectedValueOnce(new Error('refused'));
  const { url, state } = await counter(stalling);
  const { latest } = await watch(url, ['Count']);
  await eventually(() => expect(latest()).toEqual({ n: 1 }));
  state.n = 2;
  await (await counter(stalling)).served.invalidate('Count');
  await eventually(() => expect(latest()).toEqual({ n: 2 }));
});

it.each([
  ['half of the budget', 100, 0, 0, 50],
  ['what the resolver leaves', 100, 50, 0, 25],
  ['a tenth, at least', 100, 90, 0, 10],
  ['half, if the resolver is late anyway', 100, 500, 0, 50],
  ['less, near the end of the budget', 100, 0, 96, 4],
  ['a second, with no budget', Infinity, 0, 0, 1000],
])('gives the store %s, over all calls', async (_, budgetMs, resolveMs, spentMs, mostMs) => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'performance'] });
  onTestFinished(() => void vi.useRealTimers());
  const wait = new StoreWait(budgetMs, resolveMs);
  vi.advanceTimersByTime(spentMs);
  const startedAt = performance.now();
  for (let call = 0; call < 2; call++) {
    const waiting = wait.for(new Promise(() => {}));
    await vi.runAllTimersAsync();
    expect(await waiting).toBe(LATE);
  }
  expect(performance.now() - startedAt).toBeLessThanOrEqual(mostMs);
  expect(performance.now() - startedAt).toBeGreaterThanOrEqual(mostMs / 2);
});

it('does not take a pause of its own process for a slow store', async () => {
  const { port1, port2 } = new MessageChannel();
  onTestFinished(() => port1.close());
  const answer = new Promise((resolve) => (port1.onmessage = ({ data }) => resolve(data)));
  await new Promise((resolve) => setImmediate(resolve));
  const waiting = new StoreWait(20).for(answer);
  port2.postMessage('answer');
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 30);
  expect(await waiting).toBe('answer');
});
