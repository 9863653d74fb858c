import type { Store } from '@tenon/policies';
import { ContractError, isRefused } from '../contract-error';
import type { Layer } from '../declare/types';
import { DAY_MS } from '../model/duration';
import type { ContractModel } from '../model/model';
import {
  EntryCodec,
  parseEntry,
  type CacheEntry,
  type Lifetime,
  type StoredEntry,
} from './cache-entry';
import type { ChangeFeed } from './change-feed';
import { LATE, within } from './deadline';
import { slowStoreError, StoreWait } from './store-wait';
import { withKeys, type KeyedTag, type Tags, type Tokens } from './tags';

/** What the caches of one server share. */
export interface CacheHost {
  store: Store;
  tags: Tags;
  changes: ChangeFeed;
  timeoutMs: number;
  maxResolves: number;
  onStoreError(error: unknown): void;
  /** Takes a failure that no reply will show. */
  onError(error: unknown): void;
  /** Says that a bound has been reached. The same message is passed on at most once a minute. */
  onFull(message: string): void;
  waitUntil?(work: Promise<unknown>): void;
}

/** A new value. What it leaves out is as the cache has it. */
export type LoadedValue = Pick<CacheEntry, 'data'> & Partial<CacheEntry>;

/** Names one caller's value for one set of params. */
export interface ValueKey {
  /** Within this process and contract. */
  local: string;
  /** It costs a hash, which a value that is never stored does not need. */
  inStore(): Promise<string>;
}

/** One caller's value for one set of params. */
export interface Slot {
  /** Absent for a caller who cannot be told from others. The value is then never shared or stored. */
  key: ValueKey | undefined;
  tags: readonly string[];
  load(signal: AbortSignal, tokens: Tokens): Promise<LoadedValue>;
}

/** What the store holds for a slot. */
export interface Lookup<TEntry = CacheEntry> {
  entry?: TEntry;
  /** Whether none of the entry's tags has changed. */
  isCurrent: boolean;
  /** Absent if the store has not answered. */
  tokens?: Tokens;
  /** The answer of a store that is too slow to wait for. */
  late?: Promise<Lookup>;
}

/** A resolve in progress. */
interface Flight {
  entry: Promise<CacheEntry>;
  /** Resolves once the store has taken the outcome. */
  written: Promise<void>;
}

const HOUR_MS = DAY_MS / 24;
const UNANSWERED = { isCurrent: false };

/** One contract's values in the store, and its resolves in progress. */
export class ContractCache {
  /** What a read fails with while `maxResolves` are in progress. */
  readonly overloaded: ContractError;
  readonly #codec: EntryCodec;
  readonly #storesValues: boolean;
  readonly #flights = new Map<string, Flight>();
  #resolveCount = 0;
  #saveCount = 0;
  #lastStamp = 0;
  #lastResolveMs = 0;

  constructor(
    readonly model: ContractModel,
    layer: Layer,
    private readonly lifetime: Lifetime,
    readonly host: CacheHost,
  ) {
    this.#codec = new EntryCodec(model, layer);
    // A negotiator learns from its origin how long to keep a value.
    this.#storesValues = layer === 'edge' || this.#keptMs(lifetime) > 0;
    this.overloaded = new ContractError(503, { message: `${model.name} is busy. Try again.` });
  }

  /** The store's share of a budget that begins now. */
  storeWait(budgetMs = this.model.latency?.maxMs): StoreWait {
    return new StoreWait(budgetMs, this.#lastResolveMs);
  }

  /** A store that is down holds nothing. */
  async find({ key, tags }: Slot, wait: StoreWait): Promise<Lookup> {
    if (!key) return UNANSWERED;
    // Hashing comes first, so that a busy process is not taken for a slow store.
    const [storeKey, keyedTags] = await Promise.all([
      this.#storesValues ? key.inStore() : undefined,
      withKeys(tags),
      this.#codec.fingerprint(),
    ]);
    const asking = this.#ask(storeKey, keyedTags);
    const answer = await wait.for(asking);
    if (answer !== LATE) return this.#open(answer);
    this.host.onStoreError(slowStoreError(`look up ${this.model.name}`));
    return storeKey ? { ...UNANSWERED, late: asking.then((it) => this.#open(it)) } : UNANSWERED;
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

  async #ask(key: string | undefined, tags: KeyedTag[]): Promise<Lookup<StoredEntry>> {
    const { host, lifetime } = this;
    // A token that expires ends its values early, so it lasts far longer than they do.
    const tokenTtlMs = Math.ceil(Math.max(HOUR_MS, 4 * (lifetime.ttlMs + lifetime.staleMs)));
    try {
      const [text, tokens] = await Promise.all([
        key && host.store.get(key),
        host.tags.tokensOf(tags, tokenTtlMs),
      ]);
      const entry = parseEntry(text);
      const isCurrent = !!entry && (await host.tags.areCurrent(entry.tokens, tokens));
      return { entry, tokens, isCurrent };
    } catch (error) {
      host.onStoreError(error);
      return UNANSWERED;
    }
  }

  async #open({ entry: stored, tokens, isCurrent }: Lookup<StoredEntry>): Promise<Lookup> {
    const entry =
      stored && (await this.#codec.open(stored).catch((error) => void this.host.onError(error)));
    return { entry, tokens, isCurrent: isCurrent && !!entry };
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
    const flight = { entry, written: this.#write(slot, found, entry).catch(host.onStoreError) };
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

  async #write({ key }: Slot, found: Lookup, loading: Promise<CacheEntry>): Promise<void> {
    const { store, maxResolves, timeoutMs } = this.host;
    if (!key || !this.#storesValues) return;
    let entry: CacheEntry;
    try {
      entry = await loading;
    } catch (error) {
      // What is now missing or forbidden is no longer a good value to fall back on.
      const mayBeStored = found.entry || !found.tokens;
      if (mayBeStored && isRefused(error)) await store.delete(await key.inStore());
      return;
    }
    if (!found.tokens || !this.#keptMs(entry)) return;
    // Each save that waits for the store holds a value. One that is left out costs a miss.
    if (this.#saveCount >= maxResolves) throw slowStoreError(`save ${this.model.name}`);
    this.#saveCount++;
    await within(timeoutMs, this.#save(key, entry)).finally(() => this.#saveCount--);
  }

  #keptMs({ ttlMs, staleMs }: Lifetime): number {
    const { latency, freshnessMs } = this.model;
    const fallbackMs = latency?.fallback === 'cachedVersion' ? (freshnessMs ?? DAY_MS) : 0;
    return Math.ceil(Math.min(Math.max(ttlMs + staleMs, fallbackMs), freshnessMs ?? Infinity));
  }

  async #save(valueKey: ValueKey, entry: CacheEntry): Promise<void> {
    const key = await valueKey.inStore();
    const { store } = this.host;
    const ttlMs = this.#keptMs(entry);
    const text = await this.#codec.write(entry);
    for (let attempt = 0; attempt < 3; attempt++) {
      const held = await store.get(key);
      if ((parseEntry(held)?.stamp ?? 0) > entry.stamp) return;
      if (await store.set(key, text, { ttlMs, ifAbsent: held === undefined, ifValue: held }))
        return;
    }
  }
}
