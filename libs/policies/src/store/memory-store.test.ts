import { memoryStore } from 'tenon-rest/policies';
import { expect, it } from 'vitest';
import { freezeClock } from '../test/serve';
import { storeSuite } from '../test/store-suite';

storeSuite(() => memoryStore());

it('evicts what was used longest ago, and never what is pinned', async () => {
  const store = memoryStore({ maxEntries: 20 });
  await store.set('running', 'a', { pinned: true });
  await store.set('busy', 'b');
  const keys = Array.from({ length: 500 }, (_, index) => `${index}`);
  for (const key of keys) await Promise.all([store.increment(key, 1e7), store.get('busy')]);
  const kept = await Promise.all(keys.map((key) => store.get(key)));
  expect(keys.filter((_, index) => kept[index])).toEqual(keys.slice(-18));
  expect([await store.get('running'), await store.get('busy')]).toEqual(['a', 'b']);
});

it('is bounded in bytes, and loses nothing to an entry that cannot fit', async () => {
  const store = memoryStore({ maxBytes: 5000 });
  for (const key of 'abc') await store.set(key, 'x'.repeat(1000));
  await expect(store.set('c', 'x'.repeat(5000))).rejects.toThrow('no room');
  const kept = await Promise.all([...'abc'].map((key) => store.get(key)));
  expect(kept.map((value) => value?.length)).toEqual([undefined, 1000, 1000]);
});

it('refuses a new entry while it is full of pinned ones', async () => {
  const advance = freezeClock();
  const store = memoryStore({ maxEntries: 1 });
  await store.set('a', '1', { pinned: true, ttlMs: 10 });
  await expect(store.set('b', '1')).rejects.toThrow('no room');
  expect(await store.set('a', '2', { pinned: true, ttlMs: 10 })).toBe(true);
  advance(10);
  expect(await store.set('b', '1')).toBe(true);
});

it('takes a bounded number of subscriptions', async () => {
  const store = memoryStore();
  const subscribe = () => store.subscribe('news', () => {});
  const leave = await subscribe();
  for (let n = 1; n < 100_000; n++) await subscribe();
  await expect(subscribe()).rejects.toThrow('at most 100000 subscriptions');
  leave();
  await expect(subscribe()).resolves.toBeTypeOf('function');
});
