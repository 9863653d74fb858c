import { ContractError, isRefused } from '../contract-error';
import type { CacheOutcome } from '../wire/marks';
import type { CacheEntry } from './cache-entry';
import type { ContractCache } from './contract-cache';
import { LATE, within } from './deadline';
import type { Slot } from './slot';
import type { StoreWait } from './store-wait';
import type { Lookup } from './stored-values';

export interface ReadResult {
  entry: CacheEntry;
  outcome: CacheOutcome;
}

export interface ReadOptions {
  storeWait: StoreWait;
  /** Waits for a current value, whatever the budget. */
  waits?: boolean;
  /** A stored value that is older is good only as a fallback. */
  maxAgeMs?: number;
}

/** A fallback leaves this much of the budget, or a tenth if that is less, for sending it. */
const SENDING_MS = 10;

function inBackground({ host, overloaded }: ContractCache, work: Promise<unknown>): void {
  const settled = work.catch((error: unknown) => {
    if (!isRefused(error) && error !== overloaded) host.onError(error);
  });
  host.waitUntil?.(settled);
}

/** If the store is slow, the resolver is started `early`, and the first of the two to answer counts. */
async function findOrResolve(
  cache: ContractCache,
  slot: Slot,
  storeWait: StoreWait,
): Promise<{ found: Lookup; early?: Promise<CacheEntry> }> {
  const found = await cache.stored.find(slot, storeWait);
  if (!found.late) return { found };
  const early = cache.refresh(slot, found, storeWait);
  return { early, found: await Promise.race([found.late, early.then(() => found)]) };
}

async function readOrFallBack(
  cache: ContractCache,
  slot: Slot,
  options: ReadOptions,
): Promise<ReadResult> {
  const { latency, freshnessMs = Infinity } = cache.model;
  const { storeWait, waits, maxAgeMs = Infinity } = options;
  const startedAt = performance.now();
  const { found, early } = await findOrResolve(cache, slot, storeWait);
  const { entry } = found;
  const isYoungerThan = (ms: number): boolean =>
    !!entry && Math.max(Date.now() - entry.resolvedAt, 0) < Math.min(ms, freshnessMs);
  const isServed = (ms: number): boolean =>
    found.isCurrent && isYoungerThan(Math.min(ms, maxAgeMs));

  if (entry && isServed(entry.ttlMs)) {
    if (early) inBackground(cache, early);
    return { entry, outcome: 'hit' };
  }
  // The early value may be older than the tokens, so only another can be stored with them.
  if (early && found.tokens) inBackground(cache, cache.refresh(slot, found, storeWait));
  const refreshed = (early ?? cache.refresh(slot, found, storeWait)).then((fresh): ReadResult => ({
    entry: fresh,
    outcome: fresh.standIn ?? 'miss',
  }));
  if (waits || !entry) return refreshed;
  const standIn = (outcome: CacheOutcome): ReadResult => {
    inBackground(cache, refreshed);
    return { entry, outcome };
  };
  if (isServed(entry.ttlMs + entry.staleMs)) return standIn('stale');
  if (latency?.fallback !== 'cachedVersion') return refreshed;

  const budgetMs = latency.maxMs - Math.min(SENDING_MS, latency.maxMs / 10);
  try {
    const reading = await within(budgetMs - (performance.now() - startedAt), refreshed);
    if (reading !== LATE) return reading;
  } catch (error) {
    if (isRefused(error)) throw error;
  }
  return isYoungerThan(Infinity) ? standIn('fallback') : refreshed;
}

/** A slot's value, by the contract's rules for caching, freshness and latency. */
export async function read(
  cache: ContractCache,
  slot: Slot,
  options: ReadOptions,
): Promise<ReadResult> {
  const { name, latency } = cache.model;
  const work = readOrFallBack(cache, slot, options);
  if (latency?.fallback !== 'error' || options.waits) return work;
  const reading = await within(latency.maxMs, work);
  if (reading !== LATE) return reading;
  inBackground(cache, work);
  throw new ContractError(504, { message: `${name} missed its budget of ${latency.maxMs} ms` });
}
