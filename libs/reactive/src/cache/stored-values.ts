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
import type { CacheHost } from './cache-host';
import { LATE, within } from './deadline';
import type { Slot, ValueKey } from './slot';
import { slowStoreError, type StoreWait } from './store-wait';
import { withKeys, type KeyedTag, type Tokens } from './tags';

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

const HOUR_MS = DAY_MS / 24;
const UNANSWERED = { isCurrent: false };

/** One contract's values in the store. */
export class StoredValues {
  readonly #codec: EntryCodec;
  readonly #storesValues: boolean;
  #saveCount = 0;

  constructor(
    private readonly model: ContractModel,
    layer: Layer,
    private readonly lifetime: Lifetime,
    private readonly host: CacheHost,
  ) {
    this.#codec = new EntryCodec(model, layer);
    // A negotiator learns from its origin how long to keep a value.
    this.#storesValues = layer === 'edge' || this.#keptMs(lifetime) > 0;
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

  /** Stores a value, unless a newer one is there. It rejects if the store fails. */
  async save(key: ValueKey, entry: CacheEntry): Promise<void> {
    const { maxResolves, timeoutMs } = this.host;
    if (!this.#keptMs(entry)) return;
    // Each save that waits for the store holds a value. One that is left out costs a miss.
    if (this.#saveCount >= maxResolves) throw slowStoreError(`save ${this.model.name}`);
    this.#saveCount++;
    await within(timeoutMs, this.#write(key, entry)).finally(() => this.#saveCount--);
  }

  async delete(key: ValueKey): Promise<void> {
    if (this.#storesValues) await this.host.store.delete(await key.inStore());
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

  #keptMs({ ttlMs, staleMs }: Lifetime): number {
    const { latency, freshnessMs } = this.model;
    const fallbackMs = latency?.fallback === 'cachedVersion' ? (freshnessMs ?? DAY_MS) : 0;
    return Math.ceil(Math.min(Math.max(ttlMs + staleMs, fallbackMs), freshnessMs ?? Infinity));
  }

  async #write(valueKey: ValueKey, entry: CacheEntry): Promise<void> {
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
