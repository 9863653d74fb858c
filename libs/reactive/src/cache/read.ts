import { ContractError, isRefused } from '../contract-error';
import type { CacheOutcome } from '../wire/marks';
import type { ContractCache, Slot } from './contract-cache';
import { LATE, within } from './deadline';
import type { Entry } from './entry';

export interface Reading {
  entry: Entry;
  outcome: CacheOutcome;
}

export interface ReadOptions {
  /** Waits for a current value, whatever the budget. */
  waits?: boolean;
  /** A stored value that is older is good only as a fallback. */
  maxAgeMs?: number;
}

/** A fallback leaves this much of the budget, or a tenth if that is less, for sending it. */
const SENDING_MS = 10;

function inBackground({ host }: ContractCache, work: Promise<unknown>): void {
  const settled = work.catch((error: unknown) => {
    if (!isRefused(error)) host.onError(error);
  });
  host.waitUntil?.(settled);
}

async function readOrFallBack(
  cache: ContractCache,
  slot: Slot,
  options: ReadOptions,
): Promise<Reading> {
  const { latency, freshnessMs = Infinity } = cache.model;
  const { waits, maxAgeMs = Infinity } = options;
  const startedAt = performance.now();
  const found = await cache.find(slot);
  const { entry } = found;
  const isYoungerThan = (ms: number): boolean =>
    !!entry && Math.max(Date.now() - entry.resolvedAt, 0) < Math.min(ms, freshnessMs);
  const isServed = (ms: number): boolean =>
    found.isCurrent && isYoungerThan(Math.min(ms, maxAgeMs));

  if (entry && isServed(entry.ttlMs)) return { entry, outcome: 'hit' };
  const refreshed = cache
    .refresh(slot, found)
    .then((fresh): Reading => ({ entry: fresh, outcome: fresh.standIn ?? 'miss' }));
  if (waits || !entry) return refreshed;
  const standIn = (outcome: CacheOutcome): Reading => {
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
): Promise<Reading> {
  const { name, latency } = cache.model;
  const work = readOrFallBack(cache, slot, options);
  if (latency?.fallback !== 'error' || options.waits) return work;
  const reading = await within(latency.maxMs, work);
  if (reading !== LATE) return reading;
  inBackground(cache, work);
  throw new ContractError(504, { message: `${name} missed its budget of ${latency.maxMs} ms` });
}
