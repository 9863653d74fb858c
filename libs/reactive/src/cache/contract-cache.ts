import type { Store } from '@tenon/policies';
import { ContractError, isRefused } from '../contract-error';
import type { Layer } from '../declare/types';
import { DAY_MS } from '../model/duration';
import type { ContractModel } from '../model/model';
import { LATE, within } from './deadline';
import { EntryCodec, stampIn, type Entry, type Lifetime } from './entry';
import type { Tags, Tokens } from './tags';

/** What the caches of one server share. */
export interface CacheHost {
  store: Store;
  tags: Tags;
  timeoutMs: number;
  onStoreError(error: unknown): void;
  /** Takes a failure that no reply will show. */
  onError(error: unknown): void;
  waitUntil?(work: Promise<unknown>): void;
}

/** A new value. What it leaves out is as the cache has it. */
export type Loaded = Pick<Entry, 'data'> & Partial<Entry>;

/** One caller's value for one set of params. */
export interface Slot {
  key: string;
  tags: readonly string[];
  load(signal: AbortSignal, tokens: Tokens): Promise<Loaded>;
}

/** What the store holds for a slot. */
export interface Found {
  entry?: Entry;
  /** Whether none of the entry's tags has changed. */
  isCurrent: boolean;
  /** Absent if the store has failed. */
  tokens?: Tokens;
}

const HOUR_MS = DAY_MS / 24;

/** One contract's values in the store, and its resolves in progress. */
export class ContractCache {
  readonly #codec: EntryCodec;
  readonly #flights = new Map<string, Promise<Entry>>();
  #lastStamp = 0;

  constructor(
    readonly model: ContractModel,
    layer: Layer,
    private readonly lifetime: Lifetime,
    readonly host: CacheHost,
  ) {
    this.#codec = new EntryCodec(model, layer);
  }

  /** A store that is down holds nothing. */
  async find({ key, tags }: Slot): Promise<Found> {
    const { host, lifetime } = this;
    // A token that expires ends its values early, so it lasts far longer than they do.
    const tokenTtlMs = Math.ceil(Math.max(HOUR_MS, 4 * (lifetime.ttlMs + lifetime.staleMs)));
    try {
      const [text, tokens] = await Promise.all([
        host.store.get(key),
        host.tags.tokensOf(tags, tokenTtlMs),
      ]);
      const entry = await this.#codec.read(text).catch((error) => void host.onError(error));
      return {
        entry,
        tokens,
        isCurrent: !!entry && (await host.tags.areCurrent(entry.tokens, tokens)),
      };
    } catch (error) {
      host.onStoreError(error);
      return { isCurrent: false };
    }
  }

  /** Loads a slot, or joins a load that began since its tags last changed. No caller can abort it. */
  async refresh(slot: Slot, found: Found): Promise<Entry> {
    const { tags, onStoreError } = this.host;
    const flightKey = JSON.stringify([slot.key, found.tokens ?? tags.changes]);
    const running = this.#flights.get(flightKey);
    if (!running) return this.#depart(flightKey, slot, found);
    const entry = await running;
    // A negotiator hears of the origin's tags only with the value, so the key cannot hold them.
    const isCurrent =
      !found.tokens || (await tags.areCurrent(entry.tokens, found.tokens).catch(onStoreError));
    if (isCurrent !== false) return entry;
    return this.#flights.get(flightKey) ?? this.#depart(flightKey, slot, found);
  }

  #depart(flightKey: string, slot: Slot, found: Found): Promise<Entry> {
    const flight = this.#load(slot, found).finally(() => this.#flights.delete(flightKey));
    this.#flights.set(flightKey, flight);
    return flight;
  }

  async #load(slot: Slot, { entry: previous, tokens }: Found): Promise<Entry> {
    const { host, model } = this;
    const resolvedAt = Date.now();
    // Counting on from the stored stamp keeps the order when the processes' clocks differ.
    const stamp = Math.max(resolvedAt * 1000, this.#lastStamp + 1, (previous?.stamp ?? 0) + 1);
    this.#lastStamp = stamp;
    const controller = new AbortController();
    try {
      const loaded = await within(host.timeoutMs, slot.load(controller.signal, tokens ?? {}));
      if (loaded === LATE) {
        controller.abort();
        throw new ContractError(504, { message: `${model.name} was not resolved in time` });
      }
      const entry = { ...this.lifetime, stamp, resolvedAt, tokens: tokens ?? {}, ...loaded };
      if (tokens) await this.#save(slot.key, entry).catch(host.onStoreError);
      return entry;
    } catch (error) {
      // What is now missing or forbidden is no longer a good value to fall back on.
      if (previous && isRefused(error)) {
        await host.store.delete(slot.key).catch(host.onStoreError);
      }
      throw error;
    }
  }

  async #save(key: string, entry: Entry): Promise<void> {
    const { store } = this.host;
    const { latency, freshnessMs } = this.model;
    const fallbackMs = latency?.fallback === 'cachedVersion' ? (freshnessMs ?? DAY_MS) : 0;
    const keptMs = Math.max(entry.ttlMs + entry.staleMs, fallbackMs);
    const ttlMs = Math.ceil(Math.min(keptMs, freshnessMs ?? Infinity));
    if (!ttlMs) return;
    const text = await this.#codec.write(entry);
    for (let attempt = 0; attempt < 3; attempt++) {
      const held = await store.get(key);
      if (stampIn(held) > entry.stamp) return;
      if (await store.set(key, text, { ttlMs, ifAbsent: held === undefined, ifValue: held }))
        return;
    }
  }
}
