import { ContractError, isRefused } from '../contract-error';
import type { Layer } from '../declare/types';
import type { ContractModel } from '../model/model';
import type { CacheEntry, Lifetime } from './cache-entry';
import type { CacheHost } from './cache-host';
import { LATE, within } from './deadline';
import type { Slot } from './slot';
import { StoreWait } from './store-wait';
import { StoredValues, type Lookup } from './stored-values';

/** A resolve in progress. */
interface Flight {
  entry: Promise<CacheEntry>;
  /** Resolves once the store has taken the outcome. */
  written: Promise<void>;
}

/** One contract's values in the store, and its resolves in progress. */
export class ContractCache {
  /** What a read fails with while `maxResolves` are in progress. */
  readonly overloaded: ContractError;
  readonly stored: StoredValues;
  readonly #flights = new Map<string, Flight>();
  #resolveCount = 0;
  #lastStamp = 0;
  #lastResolveMs = 0;

  constructor(
    readonly model: ContractModel,
    layer: Layer,
    private readonly lifetime: Lifetime,
    readonly host: CacheHost,
  ) {
    this.stored = new StoredValues(model, layer, lifetime, host);
    this.overloaded = new ContractError(503, { message: `${model.name} is busy. Try again.` });
  }

  /** The store's share of a budget that begins now. */
  storeWait(): StoreWait {
    return new StoreWait(this.model.latency?.maxMs, this.#lastResolveMs);
  }

  /** Loads a slot, or joins a load that began since its tags last changed. No caller can abort it. */
  async refresh(slot: Slot, found: Lookup, wait: StoreWait): Promise<CacheEntry> {
    const { entry, written } = await this.#flightFor(slot, found, wait);
    try {
      return await entry;
    } finally {
      if ((await wait.for(written)) === LATE) this.host.waitUntil?.(written);
    }
  }

  async #flightFor(slot: Slot, found: Lookup, wait: StoreWait): Promise<Flight> {
    if (!slot.key) return this.#start(slot, found);
    const { tags, changes, onStoreError } = this.host;
    const flightKey = JSON.stringify([slot.key.local, found.tokens ?? changes.count]);
    const running = this.#flights.get(flightKey);
    if (running) {
      if (!found.tokens) return running;
      // A negotiator hears of the origin's tags only with the value, so the key cannot hold them.
      const entry = await running.entry.catch(() => undefined);
      const check = entry && tags.areCurrent(entry.tokens, found.tokens).catch(onStoreError);
      if (!check || (await wait.for(check)) !== false) return running;
    }
    return this.#flights.get(flightKey) ?? this.#start(slot, found, flightKey);
  }

  #start(slot: Slot, found: Lookup, flightKey?: string): Flight {
    const { host, model } = this;
    if (this.#resolveCount >= host.maxResolves) {
      host.onFull(`${model.name} has ${host.maxResolves} resolves in progress (maxResolves)`);
      throw this.overloaded;
    }
    this.#resolveCount++;
    const entry = this.#load(slot, found).finally(() => {
      this.#resolveCount--;
      if (flightKey) this.#flights.delete(flightKey);
    });
    const flight = { entry, written: this.#record(slot, found, entry).catch(host.onStoreError) };
    if (flightKey) this.#flights.set(flightKey, flight);
    return flight;
  }

  async #load(slot: Slot, { entry: previous, tokens = {} }: Lookup): Promise<CacheEntry> {
    const resolvedAt = Date.now();
    const startedAt = performance.now();
    // Counting on from the stored stamp keeps the order when the processes' clocks differ.
    const stamp = Math.max(resolvedAt * 1000, this.#lastStamp + 1, (previous?.stamp ?? 0) + 1);
    this.#lastStamp = stamp;
    const controller = new AbortController();
    const loaded = await within(this.host.timeoutMs, slot.load(controller.signal, tokens));
    if (loaded === LATE) {
      controller.abort();
      throw new ContractError(504, { message: `${this.model.name} was not resolved in time` });
    }
    this.#lastResolveMs = performance.now() - startedAt;
    return { ...this.lifetime, stamp, resolvedAt, tokens, ...loaded };
  }

  #record({ key }: Slot, found: Lookup, loading: Promise<CacheEntry>): Promise<void> {
    const isAnswered = !!found.tokens;
    return loading.then(
      (entry) => (key && isAnswered ? this.stored.save(key, entry) : undefined),
      (error: unknown) => {
        // What is now missing or forbidden is no longer a good value to fall back on.
        const mayBeStored = found.entry || !isAnswered;
        return key && mayBeStored && isRefused(error) ? this.stored.delete(key) : undefined;
      },
    );
  }
}
