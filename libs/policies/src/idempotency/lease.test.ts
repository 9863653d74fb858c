import { memoryStore, type Store } from 'tenon-rest/policies';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { Lease } from './lease';
import { Ledger } from './ledger';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** One process's link to a shared store, which can be cut. */
function attempt(shared: Store, token: string) {
  const link = { isDown: false };
  const set: Store['set'] = (...args) =>
    link.isDown ? Promise.reject(new Error('down')) : shared.set(...args);
  const errors: string[] = [];
  const options = {
    store: { ...shared, set },
    onError: (error: any) => errors.push(error.message),
  };
  const process = { ...options, ledger: new Ledger(options), leaseMs: 900, ttlMs: 60_000 };
  return Object.assign(new Lease(process, 'key', token), { link, errors, process });
}

it('is held for as long as its request runs, and leaves no timer behind', async () => {
  const store = memoryStore();
  const first = attempt(store, 'first');
  await first.claim();
  await vi.advanceTimersByTimeAsync(30_000);
  expect(await attempt(store, 'second').claim()).toBe('first');
  await first.release();
  expect([await store.get('key'), vi.getTimerCount()]).toEqual([undefined, 0]);
});

it('lets go of a request that never ends', async () => {
  const store = memoryStore();
  await attempt(store, 'first').claim();
  await vi.advanceTimersByTimeAsync(61_000);
  expect([await store.get('key'), vi.getTimerCount()]).toEqual([undefined, 0]);
});

it.each(['finish', 'release', 'renew'])(
  "a lapsed attempt's %s leaves a newer one alone",
  async (step) => {
    const store = memoryStore();
    const slow = attempt(store, 'slow');
    await slow.claim();
    slow.link.isDown = true;
    await vi.advanceTimersByTimeAsync(900);
    expect(await attempt(store, 'newer').claim()).toBeUndefined();
    slow.link.isDown = false;
    if (step === 'finish') await slow.finish('record', 'brief');
    else if (step === 'release') await slow.release();
    else await vi.advanceTimersByTimeAsync(5000);
    expect(await store.get('key')).toBe('newer');
    const reports = slow.errors.filter((message) => message.includes('may have run twice'));
    expect(reports).toHaveLength(step === 'release' ? 0 : 1);
  },
);

it('stores a record once the store is back, though the lease has lapsed', async () => {
  const store = memoryStore();
  const lease = attempt(store, 'first');
  await lease.claim();
  lease.link.isDown = true;
  await lease.finish('record', 'brief');
  await vi.advanceTimersByTimeAsync(5000);
  lease.link.isDown = false;
  await vi.advanceTimersByTimeAsync(1000);
  expect([await store.get('key'), vi.getTimerCount()]).toEqual(['record', 0]);
});

it('leaves the brief record where the full one has no room', async () => {
  const store = memoryStore({ maxBytes: 500 });
  const lease = attempt(store, 'first');
  await lease.claim();
  await lease.finish('x'.repeat(500), 'brief');
  expect(await store.get('key')).toBe('brief');
});
