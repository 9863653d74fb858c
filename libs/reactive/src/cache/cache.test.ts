import { requestId } from 'tenon-rest/policies';
import { contract, ContractError, max } from 'tenon-rest/reactive';
import {
  implementContract,
  serveContracts,
  type ServeContractsOptions,
} from 'tenon-rest/reactive/server';
import { describe, expect, it, vi } from 'vitest';
import { clock, eventually, flakyStore, gate, listen } from '../test/serve';

const MINUTE = 60_000;

/** A contract whose value is the number of the resolve that made it. */
async function counter(definition = {}, cache = {}, options: ServeContractsOptions = {}) {
  const Count = contract({ name: 'Count', shape: { n: 'number' }, ...definition });
  const state = {
    runs: 0,
    before: undefined as undefined | ((context: { signal: AbortSignal }) => unknown),
  };
  const onError = vi.fn();
  const resolver = implementContract(Count, {
    async resolve(_, context) {
      const n = ++state.runs;
      await state.before?.(context);
      return { n };
    },
    mutate() {},
    cache: { tags: ({ id }) => [`count:${id}`], ...cache },
  });
  const served = serveContracts([resolver], { onError, ...options });
  const server = await listen(served);
  const read = (headers = {}, id = 1) => server.get(`Count?id=${id}`, headers);
  const n = async (headers = {}, id = 1) => (await read(headers, id)).body.n;
  /** Makes resolves wait until the function that it gives is called. */
  const hold = () => {
    const { opened, open } = gate();
    state.before = () => opened;
    return () => ((state.before = undefined), open());
  };
  return { ...server, served, state, onError, read, n, hold };
}

describe('the cache', () => {
  it('serves for ttl, then stale while it revalidates, then not at all', async () => {
    const advance = clock();
    const { read, n } = await counter({}, { ttl: '5m', staleWhileRevalidate: '1h' });
    expect(await read()).toMatchObject({ cache: 'miss', body: { n: 1 } });
    expect(await read()).toMatchObject({ cache: 'hit', body: { n: 1 } });
    advance(6 * MINUTE);
    expect(await read()).toMatchObject({ cache: 'stale', body: { n: 1 } });
    await eventually(async () => expect(await n()).toBe(2));
    advance(66 * MINUTE);
    expect(await read()).toMatchObject({ cache: 'miss', body: { n: 3 } });
  });

  it('is invalidated by tag, by name and by a mutation, for every caller', async () => {
    const { n, served, post } = await counter({}, { ttl: '5m', staleWhileRevalidate: '1h' });
    expect([await n(), await n({}, 2)]).toEqual([1, 2]);
    await served.invalidate('count:1');
    expect([await n(), await n({}, 2)]).toEqual([3, 2]);
    await served.invalidate('Count');
    expect([await n(), await n({}, 2)]).toEqual([4, 5]);
    expect((await post('Count?id=2', {}, { authorization: 'b' })).body).toEqual({ n: 6 });
    expect([await n(), await n({}, 2)]).toEqual([4, 7]);
  });

  it('does not answer a poll with a value older than its interval', async () => {
    const advance = clock();
    const { get, n } = await counter(
      { reactivity: { polling: [{ field: 'n', interval: '30s' }] } },
      { ttl: '5m' },
    );
    await n();
    advance(30_000);
    expect(await n()).toBe(1);
    expect((await get('Count?id=1&_fields=n')).body).toEqual({ n: 2 });
  });

  it('keeps callers apart by credentials, and by what middleware has found out', async () => {
    const { n } = await counter(
      {},
      { ttl: '5m' },
      {
        use: [requestId(), ({ headers }, next) => next({ tenant: headers['x-tenant'] })],
        securitySchemes: { key: { type: 'apiKey', in: 'header', name: 'X-Key' } },
      },
    );
    const callers = [
      {},
      { authorization: 'a' },
      { cookie: 'a' },
      { 'x-key': 'a' },
      { 'x-tenant': 'a' },
    ];
    const values = [];
    for (const headers of [...callers, ...callers]) values.push(await n(headers));
    expect(values).toEqual([1, 2, 3, 4, 5, 1, 2, 3, 4, 5]);
  });

  it('shares values within a scope', async () => {
    const { n } = await counter({}, { ttl: '5m', scope: () => 'public' });
    expect([await n({ authorization: 'a' }), await n({ authorization: 'b' })]).toEqual([1, 1]);
  });

  it('resolves while the store is down, and applies what was invalidated meanwhile', async () => {
    const { store, state } = flakyStore();
    const { n, served, onError } = await counter({}, { ttl: '5m' }, { store });
    const other = await counter({}, { ttl: '5m' }, { store });
    other.state.runs = 100;
    await n();
    state.isDown = true;
    await served.invalidate('count:1');
    expect(await n()).toBe(2);
    expect(onError).toHaveBeenCalledWith(new Error('store down'));
    state.isDown = false;
    await eventually(async () => expect(await other.n()).toBe(101));
  });
});

describe('a resolve in progress', () => {
  it('is shared by one caller’s requests alone, and goes on when the first of them leaves', async () => {
    const { store, state: stored } = flakyStore();
    const gets = vi.spyOn(store, 'get');
    const { get, n, state, hold } = await counter({}, {}, { store });
    const release = hold();
    const signals: AbortSignal[] = [];
    const wait = state.before!;
    state.before = (context) => (signals.push(context.signal), wait(context));
    const leaving = new AbortController();
    const first = get('Count?id=1', {}, { signal: leaving.signal }).catch(() => 'left');
    await eventually(() => expect(state.runs).toBe(1));
    const getsPerRead = gets.mock.calls.length;
    const others = [n(), n(), n({ authorization: 'b' })];
    await eventually(() =>
      expect([gets.mock.calls.length, state.runs]).toEqual([4 * getsPerRead, 2]),
    );
    leaving.abort();
    expect(await first).toBe('left');
    release();
    expect(await Promise.all(others)).toEqual([1, 1, 2]);
    expect(signals[0]!.aborted).toBe(false);
    expect([...stored.keys].filter((key) => key.startsWith('contract:'))).toEqual([]);
  });

  it.each([true, false])(
    'cannot undo an invalidation (a newer resolve ends first: %s)',
    async (isOvertaken) => {
      const { n, served, state, hold } = await counter({}, { ttl: '5m' });
      const release = hold();
      const slow = n();
      await eventually(() => expect(state.runs).toBe(1));
      await served.invalidate('count:1');
      state.before = undefined;
      if (isOvertaken) expect(await n()).toBe(2);
      release();
      expect([await slow, await n(), await n()]).toEqual([1, 2, 2]);
    },
  );

  it('is given up at the timeout, so that the next request starts anew', async () => {
    const { read, n, state } = await counter({}, {}, { timeout: '200ms' });
    let signal!: AbortSignal;
    state.before = (context) => ((signal = context.signal), new Promise(() => {}));
    expect([(await read()).status, signal.aborted]).toEqual([504, true]);
    state.before = undefined;
    await eventually(async () => expect(await n()).toBeGreaterThan(1));
  });
});

describe('latency', () => {
  const budget = (more = {}) => ({
    constraints: { latency: max('50ms', { fallback: 'cachedVersion' }), ...more },
  });
  const pastBudget = () => new Promise((resolve) => setTimeout(resolve, 70));

  it('falls back on a value that has outlived ttl, while the slow call refreshes the cache', async () => {
    const advance = clock();
    const waitUntil = vi.fn();
    const { read, hold, served } = await counter(budget(), { ttl: '5m' }, { waitUntil });
    await read();
    advance(120 * MINUTE);
    const release = hold();
    expect(await read()).toMatchObject({ latency: 'degraded', cache: 'fallback', body: { n: 1 } });
    release();
    await waitUntil.mock.calls[0]![0];
    expect(await read()).toMatchObject({ cache: 'hit', body: { n: 2 } });
    expect(served.metrics().Count).toMatchObject({ requests: 3, degraded: 1, failed: 0 });
  });

  it('waits and is violated with no value of the caller’s own, or none fresh enough', async () => {
    const advance = clock();
    const { read, state, served } = await counter(budget({ freshness: '10m' }));
    await read();
    state.before = pastBudget;
    expect(await read({ authorization: 'b' })).toMatchObject({
      latency: 'violated',
      body: { n: 2 },
    });
    advance(11 * MINUTE);
    const late = await read();
    expect(late).toMatchObject({ latency: 'violated', body: { n: 3 } });
    expect(late.durationMs).toBeGreaterThan(50);
    expect(served.metrics().Count.meetsLatency).toBe(false);
  });

  it('falls back when the resolver fails, but never once it has refused', async () => {
    const { read, state, onError, hold } = await counter({
      constraints: { latency: max('20s', { fallback: 'cachedVersion' }) },
    });
    await read();
    state.before = () => Promise.reject(new Error('database down'));
    expect(await read()).toMatchObject({ latency: 'degraded', body: { n: 1 } });
    expect(onError).toHaveBeenCalledWith(new Error('database down'));
    state.before = () => Promise.reject(new ContractError(403, { message: 'No' }));
    expect(await read()).toMatchObject({ status: 403, body: { message: 'No' } });
    hold()();
    state.before = () => Promise.reject(new ContractError(503));
    expect((await read()).status).toBe(503);
  });

  it('answers 504 at the budget if the contract says so, and counts it against availability', async () => {
    const constraints = { latency: max('50ms', { fallback: 'error' }), availability: '99%' };
    const { read, hold, served } = await counter({ constraints });
    const release = hold();
    expect(await read()).toMatchObject({ status: 504, latency: 'violated' });
    release();
    expect(served.metrics().Count).toMatchObject({
      failed: 1,
      availability: 0,
      meetsAvailability: false,
    });
  });
});

describe('a value of another version', () => {
  async function afterUpgrade(definition: object) {
    const { store } = flakyStore();
    const Old = contract({
      name: 'Count',
      shape: { count: 'number' },
      versioning: { version: '1.9' },
    });
    const old = implementContract(Old, {
      resolve: () => ({ count: 40 }),
      cache: { ttl: '1h', tags: () => ['count:1'] },
    });
    await (await listen(serveContracts([old], { store }))).get('Count?id=1');
    return (await (await counter(definition, { ttl: '1h' }, { store })).read()).body;
  }
  const migration = ({ count }: { count: number }, from: string) => ({
    n: count + Number(from),
    count,
  });

  it('is migrated', async () => {
    expect(await afterUpgrade({ versioning: { version: '1.10', migration } })).toEqual({ n: 41.9 });
  });

  it.each([
    ['has no migration', { version: '2' }],
    ['is newer', { version: '1.8', migration }],
    ['migrates to something unfit', { version: '2', migration: (data: unknown) => data }],
    ['has another shape under the same version', { version: '1.9', migration }],
  ])('is dropped if it %s', async (_, versioning) => {
    expect(await afterUpgrade({ versioning })).toEqual({ n: 1 });
  });
});
