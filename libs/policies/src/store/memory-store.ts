import { duration, wholeNumber } from '../check-option';
import { BoundedEntries } from './bounded-entries';
import { Listeners } from './listeners';
import { defaultPool } from './memory-pool';
import type { Store } from './store';

/** How much a memory store holds before it evicts what was used longest ago. */
export interface MemoryStoreOptions {
  /** Default 100,000. */
  maxEntries?: number;
  /**
   * An estimate, at two bytes a character. Default 64 MiB, and 96 MiB for all of a process's stores
   * that have neither option.
   */
  maxBytes?: number;
}

/** A store for one process. It is bounded in size, and never evicts a running request's record. */
export function memoryStore(options: MemoryStoreOptions = {}): Store {
  const entries = new BoundedEntries(
    wholeNumber('memoryStore: maxEntries', options.maxEntries ?? 100_000),
    wholeNumber('memoryStore: maxBytes', options.maxBytes ?? 64 * 1024 * 1024),
    (options.maxBytes ?? options.maxEntries) === undefined ? defaultPool : undefined,
  );
  const listeners = new Listeners('memory');

  return {
    get: async (key) => entries.get(key)?.value,

    async set(key, value, { ttlMs, ifAbsent, ifValue, pinned } = {}) {
      const expiresAt = ttlMs === undefined ? Infinity : Date.now() + duration('ttlMs', ttlMs);
      const current = entries.get(key);
      if ((ifAbsent && current) || (ifValue !== undefined && current?.value !== ifValue)) {
        return false;
      }
      entries.set(key, { value, expiresAt, pinned });
      return true;
    },

    async delete(key, { ifValue } = {}) {
      const current = entries.get(key);
      if (!current || (ifValue !== undefined && current.value !== ifValue)) return false;
      entries.delete(key);
      return true;
    },

    async increment(key, ttlMs) {
      const now = Date.now();
      const fresh = { value: '0', expiresAt: now + duration('ttlMs', ttlMs) };
      const current = entries.get(key) ?? fresh;
      if (!/^\d+$/.test(current.value)) throw new TypeError(`The entry ${key} is not a counter`);
      const count = Number(current.value) + 1;
      const { expiresAt } = current.expiresAt === Infinity ? fresh : current;
      entries.set(key, { value: `${count}`, expiresAt });
      return { count, ttlMs: expiresAt - now };
    },

    publish: async (channel, message) => listeners.deliver(channel, message),

    async subscribe(channel, onMessage) {
      const remove = listeners.add(channel, { onMessage });
      return () => void remove();
    },
  };
}
