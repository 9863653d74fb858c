import type { SetOptions } from '../store/store';
import type { StoreOptions } from '../store/store-options';
import { backgroundTimer, type Timer } from '../timer';

export interface LeaseSettings extends Required<StoreOptions> {
  leaseMs: number;
  /** How long the record of a finished request lasts. */
  ttlMs: number;
}

/** While the store is down, other processes may be about to find the key free. */
const RETRY_MS = 250;

/** How often `claim` tries again, when a key's holder lets go between its two steps. */
const CLAIM_ATTEMPTS = 3;

/**
 * One attempt's hold on a key. It is renewed for as long as this process lives, and never writes
 * over, or frees, what another attempt has put there.
 */
export class Lease {
  #timer: Timer | undefined;
  #step: Promise<void> = Promise.resolve();
  #hasEnded = false;

  /** `token` is the key's value while it is held, and is this attempt's alone. */
  constructor(
    private readonly settings: LeaseSettings,
    private readonly key: string,
    private readonly token: string,
  ) {}

  /** Takes the key, or gives what is there already. It rejects if the store cannot tell. */
  async claim(): Promise<string | undefined> {
    const { store, leaseMs, ttlMs } = this.settings;
    const hold = { ttlMs: leaseMs, pinned: true };
    for (let attempt = 0; attempt < CLAIM_ATTEMPTS; attempt++) {
      const isNew = await store.set(this.key, this.token, { ...hold, ifAbsent: true });
      // A client that reconnects may send a write again, and find its own.
      const holder = isNew ? this.token : await store.get(this.key);
      if (holder === undefined) continue;
      if (holder !== this.token) return holder;
      this.#keepRenewing(hold, Date.now() + Math.max(ttlMs, leaseMs));
      return undefined;
    }
    throw new Error('The store refuses to write a key for which it has no value');
  }

  /** Frees the key. If the store is down, the lease lapses instead. */
  async release(): Promise<void> {
    const { store, onError } = this.settings;
    await this.#stopRenewing();
    await store.delete(this.key, { ifValue: this.token }).catch(onError);
  }

  /**
   * Leaves `record` under the key, or `brief` if the store refuses that one. If the store is down,
   * this resolves and goes on trying.
   */
  async finish(record: string, brief: string): Promise<void> {
    const { store, onError, ttlMs } = this.settings;
    const deadline = Date.now() + ttlMs;
    const write = async (): Promise<void> => {
      try {
        await this.#write(record, { ttlMs });
      } catch (error) {
        onError(error);
        if (!(await this.#write(brief, { ttlMs }))) return;
        // The store may have come back in between, rather than have had no room.
        await store.set(this.key, record, { ttlMs, ifValue: brief }).catch(() => {});
      }
    };
    const persist = (delayMs: number): Promise<void> =>
      write().catch(() => {
        const later = Math.min(delayMs * 1.1, 4 * RETRY_MS);
        if (Date.now() < deadline) backgroundTimer(() => void persist(later), delayMs);
      });
    await this.#stopRenewing();
    await persist(RETRY_MS);
  }

  /** A lease that has lapsed is taken again, unless another attempt has been quicker. */
  async #write(value: string, options: SetOptions): Promise<boolean> {
    const { store } = this.settings;
    return (
      (await store.set(this.key, value, { ...options, ifValue: this.token })) ||
      store.set(this.key, value, { ...options, ifAbsent: true })
    );
  }

  /** The deadline is for a handler that never settles. */
  #keepRenewing(hold: SetOptions, deadline: number): void {
    if (this.#hasEnded || Date.now() >= deadline) return;
    this.#timer = backgroundTimer(() => {
      this.#step = this.#write(this.token, hold)
        .catch(this.settings.onError)
        .then(() => this.#keepRenewing(hold, deadline));
    }, this.settings.leaseMs / 3);
  }

  /** A renewal that landed after the last write would take the key again. */
  #stopRenewing(): Promise<void> {
    this.#hasEnded = true;
    clearTimeout(this.#timer);
    return this.#step;
  }
}
