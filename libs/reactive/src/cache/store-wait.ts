import { LATE, within } from './deadline';

/** The longest that anything waits for the store. */
export const MAX_STORE_WAIT_MS = 1000;

export const slowStoreError = (task: string): Error =>
  new Error(`The store was too slow to ${task}, so Tenon went on without waiting for it`);

/** The time that one reply may spend waiting for the store, over all its calls. */
export class StoreWait {
  #remainingMs: number;
  readonly #deadline: number;

  /** `resolveMs` is how long the resolver is expected to take. The store must leave it that time. */
  constructor(budgetMs = Infinity, resolveMs = 0) {
    // Hurrying gains nothing where the resolver would be late anyway: only the cache can help.
    const spareMs = resolveMs < budgetMs ? budgetMs - 1.5 * resolveMs : Infinity;
    const shareMs = Math.min(Math.max(spareMs, budgetMs / 10), budgetMs / 2);
    this.#remainingMs = Math.min(shareMs, MAX_STORE_WAIT_MS);
    this.#deadline = performance.now() + budgetMs;
  }

  /** Waits for a call of the store, which goes on if it is late. */
  async for<T>(call: Promise<T>): Promise<T | typeof LATE> {
    const startedAt = performance.now();
    const leftMs = this.#deadline - startedAt;
    const ms = Math.min(this.#remainingMs, leftMs > 0 ? leftMs / 2 : Infinity);
    try {
      const answer = await within(ms - 1, call);
      // After a pause of this process, timers run before the answer that came meanwhile is read.
      return answer === LATE && ms > 1 ? await within(1, call) : answer;
    } finally {
      this.#remainingMs -= performance.now() - startedAt;
    }
  }
}
