import { randomUUID } from 'node:crypto';
import fc from 'fast-check';
import type { Store } from 'tenon-rest/policies';
import { beforeEach, expect, it, onTestFinished, vi } from 'vitest';
import { eventually } from './serve';

const HOUR = 3_600_000;

/** What every store must do. */
export function storeSuite(open: () => Store) {
  let store: Store;
  let key: string;
  beforeEach(() => {
    store = open();
    key = randomUUID();
  });

  const many = <T>(run: (index: number) => Promise<T>) =>
    Promise.all(Array.from({ length: 100 }, (_, index) => run(index)));

  it('gives back any text as it was', () =>
    fc.assert(
      fc.asyncProperty(
        fc.string({ unit: 'binary' }),
        fc.string({ unit: 'binary' }),
        async (name, value) => {
          expect(await store.set(key + name, value)).toBe(true);
          expect(await store.get(key + name)).toBe(value);
          expect(await store.delete(key + name)).toBe(true);
          expect(await store.get(key + name)).toBeUndefined();
          expect(await store.delete(key + name)).toBe(false);
        },
      ),
      { seed: 1, numRuns: 40 },
    ));

  it('lets one of many take an absent key', async () => {
    const wrote = await many((index) =>
      store.set(key, `${index}`, { ifAbsent: true, ttlMs: HOUR }),
    );
    expect(wrote.filter(Boolean)).toHaveLength(1);
    expect(await store.get(key)).toBe(`${wrote.indexOf(true)}`);
  });

  it('replaces and deletes only the value named, an empty one too', async () => {
    expect(await store.set(key, 'new', { ifValue: '' })).toBe(false);
    await store.set(key, '');
    expect(await store.set(key, 'new', { ifAbsent: true })).toBe(false);
    expect(await store.set(key, 'new', { ifValue: 'other' })).toBe(false);
    expect(await store.set(key, 'new', { ifValue: '' })).toBe(true);
    expect(await store.delete(key, { ifValue: '' })).toBe(false);
    expect(await store.delete(key, { ifValue: 'new' })).toBe(true);
  });

  it('expires entries, by their latest write', async () => {
    await store.set(`${key}-kept`, 'a', { ttlMs: 30 });
    await store.set(`${key}-kept`, 'b');
    await store.set(key, 'a', { ttlMs: HOUR });
    await store.set(key, 'b', { ttlMs: 30.5, pinned: true });
    await eventually(async () => expect(await store.get(key)).toBeUndefined());
    expect(await store.get(`${key}-kept`)).toBe('b');
    expect(await store.set(key, 'c', { ifAbsent: true })).toBe(true);
  });

  it.each([0, -1, NaN, Infinity])('refuses a lifetime of %s', async (ttlMs) => {
    await expect(store.set(key, 'a', { ttlMs })).rejects.toThrow('ttlMs must be');
    await expect(store.increment(key, ttlMs)).rejects.toThrow('ttlMs must be');
  });

  it('counts each increment once, within the first lifetime', async () => {
    expect(await store.increment(key, HOUR)).toEqual({ count: 1, ttlMs: HOUR });
    const counters = await many(() => store.increment(key, 5 * HOUR));
    expect(new Set(counters.map(({ count }) => count)).size).toBe(100);
    expect(counters.every(({ ttlMs }) => ttlMs > 0 && ttlMs <= HOUR)).toBe(true);
    expect(await store.get(key)).toBe('101');
  });

  it('starts a counter again when it expires, however busy it is', async () => {
    await store.increment(key, 50);
    await eventually(async () => expect((await store.increment(key, 50)).count).toBe(1));
  });

  it('does not count on text', async () => {
    await store.set(key, 'text');
    await expect(store.increment(key, HOUR)).rejects.toThrow('not a counter');
    expect(await store.get(key)).toBe('text');
  });

  it("delivers a channel's messages in order, until each subscriber leaves", async () => {
    const heard: string[] = [];
    const listener = (message: string) => heard.push(message);
    const leave = await store.subscribe(key, listener);
    onTestFinished(await store.subscribe(key, listener));
    await store.publish(`${key}-other`, 'elsewhere');
    await Promise.all(['é', ''].map((message) => store.publish(key, message)));
    await eventually(() => expect(heard).toEqual(['é', 'é', '', '']));
    leave();
    leave();
    await store.publish(key, 'last');
    await eventually(() => expect(heard.slice(4)).toEqual(['last']));
  });

  it('delivers to a channel that is left and joined again', async () => {
    const heard: string[] = [];
    onTestFinished(await store.subscribe(`${key}-other`, () => {}));
    for (let round = 0; round < 3; round++) {
      const leave = await store.subscribe(key, (message) => heard.push(message));
      await store.publish(key, `${round}`);
      await eventually(() => expect(heard).toHaveLength(round + 1));
      leave();
      if (round) await store.get(key);
    }
    expect(heard).toEqual(['0', '1', '2']);
  });

  it('keeps a subscriber that throws from the others and from the publisher', async () => {
    const logged = vi.spyOn(console, 'error').mockImplementation(() => {});
    onTestFinished(() => logged.mockRestore());
    const listener = vi.fn();
    onTestFinished(await store.subscribe(key, () => JSON.parse('{')));
    onTestFinished(await store.subscribe(key, listener));
    await store.publish(key, 'a');
    await eventually(() =>
      expect([listener.mock.calls, logged.mock.calls.length]).toEqual([[['a']], 1]),
    );
  });
}
