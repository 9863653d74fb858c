import type { SetOptions } from '../store/store';
import type { StoreOptions } from '../store/store-options';
import { backgroundTimer, type Timer } from '../timer';
import type { Ledger } from './ledger';

export interface LeaseSettings extends Required<StoreOptions> {
  ledger: Ledger;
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
  #renewal: Promise<void> = Promise.resolve();
  #hasEnded = false;
  /** Whether it has let go for good, so that the ledger's entry may be a later attempt's. */
  #hasExpired = false;
  #hasReportedRival = false;

  /** `token` is the key's value while it is held, and is this attempt's alone. */
  constructor(
    private readonly settings: LeaseSettings,
    private readonly key: string,
    private readonly token: string,
  ) {}

  /** Takes the key, or gives what is there already. It rejects if the store cannot tell. */
  async claim(): Promise<string | undefined> {
    const { store, ledger, leaseMs, ttlMs } = this.settings;
    const known = await ledger.recall(this.key);
    if (known !== undefined) return known;
    if (ledger.isFull) throw new RangeError('Too many requests with a key are running at once');
    const hold = { ttlMs: leaseMs, pinned: true };
    for (let attempt = 0; attempt < CLAIM_ATTEMPTS; attempt++) {
      const isNew = await store.set(this.key, this.token, { ...hold, ifAbsent: true });
      // A client that reconnects may send a write again, and find its own.
      const holder = isNew ? this.token : await store.get(this.key);
      if (holder === undefined) continue;
      if (holder !== this.token) return holder;
      ledger.open(this.key, this.token);
      this.#keepRenewing(hold, Date.now() + Math.max(ttlMs, leaseMs));
      return undefined;
    }
    throw new Error('The store refuses to write a key for which it has no value');
  }

  /** Frees the key. If the store is down, the lease lapses instead. */
  async release(): Promise<void> {
    const { store, ledger, onError } = this.settings;
    await this.#stopRenewing();
    if (!this.#hasExpired) ledger.close(this.key);
    await store.delete(this.key, { ifValue: this.token }).catch(onError);
  }

  /**
   * Leaves `record` under the key, or `brief` if the store refuses that one. If the store is down,
   * this resolves and goes on trying.
   */
  async finish(record: string, brief: string): Promise<void> {
    const { ledger, ttlMs } = this.settings;
    await this.#stopRenewing();
    const expiresAt = Date.now() + ttlMs;
    if (await this.#tryToRecord(record, brief)) return ledger.settle(this.key, brief, expiresAt);
    ledger.keepUnwritten(this.key, record, brief, expiresAt);
    this.#recordLater(brief, expiresAt, RETRY_MS);
  }

  /** The reply is not held here but in the ledger, which bounds how much of them an outage keeps. */
  #recordLater(brief: string, expiresAt: number, delayMs: number): void {
    const { ledger } = this.settings;
    backgroundTimer(async () => {
      const record = ledger.unwrittenRecord(this.key) ?? brief;
      if (Date.now() >= expiresAt) ledger.close(this.key);
      else if (await this.#tryToRecord(record, brief)) ledger.settle(this.key, brief, expiresAt);
      else this.#recordLater(brief, expiresAt, Math.min(delayMs * 1.1, 4 * RETRY_MS));
    }, delayMs);
  }

  /** Resolves to whether the store has answered. */
  async #tryToRecord(record: string, brief: string): Promise<boolean> {
    const { store, onError, ttlMs } = this.settings;
    try {
      await this.#write(record, { ttlMs }, brief);
      return true;
    } catch (error) {
      onError(error);
    }
    try {
      await this.#write(brief, { ttlMs }, record);
    } catch {
      return false;
    }
    // The store may have come back in between, rather than have had no room.
    await store.set(this.key, record, { ttlMs, ifValue: brief }).catch(() => {});
    return true;
  }

  /**
   * A lease that has lapsed is taken again, unless another attempt has been quicker. `earlier` is
   * a value of this attempt's whose write seemed to fail, and may have landed all the same.
   */
  async #write(value: string, options: SetOptions, earlier?: string): Promise<void> {
    const { store, onError } = this.settings;
    if (await store.set(this.key, value, { ...options, ifValue: this.token })) return;
    if (await store.set(this.key, value, { ...options, ifAbsent: true })) return;
    const holder = await store.get(this.key);
    if (holder === undefined) throw new Error('The key was freed while it was being written');
    if (holder === value || holder === earlier || this.#hasReportedRival) return;
    this.#hasReportedRival = true;
    onError(
      new Error(
        `The store lost the hold on ${this.key} while its handler ran, and another attempt took it. The handler may have run twice.`,
      ),
    );
  }

  /** The deadline is for a handler that never settles. */
  #keepRenewing(hold: SetOptions, deadline: number): void {
    if (this.#hasEnded) return;
    if (Date.now() >= deadline) {
      this.#hasExpired = true;
      return this.settings.ledger.close(this.key);
    }
    this.#timer = backgroundTimer(() => {
      this.#renewal = this.#write(this.token, hold)
        .catch(this.settings.onError)
        .then(() => this.#keepRenewing(hold, deadline));
    }, this.settings.leaseMs / 3);
  }

  /** A renewal that landed after the last write would take the key again. */
  #stopRenewing(): Promise<void> {
    this.#hasEnded = true;
    clearTimeout(this.#timer);
    return this.#renewal;
  }
}
