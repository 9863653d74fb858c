import type { CacheOutcome, ContractModel } from '@tenon/reactive';
import type { Measurement, Sample } from './measure';

export type Percentiles = Record<'p50' | 'p95' | 'p99', number>;

/** What was measured of one contract. Times are in milliseconds. */
export interface Summary {
  contract: string;
  budgetMs: number | null;
  samples: number;
  firstMs: number;
  /** As the caller saw it. Null if every request failed before it could be late. */
  roundTrip: Percentiles | null;
  /** As the server reported it. Null, as `cache` is, if its replies carry no marks. */
  server: Percentiles | null;
  cache: Record<CacheOutcome, number> | null;
  degraded: number;
  violated: number;
  failed: number;
  /** The size of the largest reply. */
  bytes: number;
  /** Each way in which the contract was not met. */
  misses: string[];
}

/** A budget holds for this share of requests. */
const ON_TIME = 0.95;

const rounded = (ms: number): number => Math.round(ms * 10) / 10;

/** By nearest rank, so that each is a time that was really seen. */
export function percentiles(times: number[]): Percentiles | null {
  const sorted = [...times].sort((a, b) => a - b);
  const at = (rank: number): number =>
    rounded(sorted[Math.ceil((rank * sorted.length) / 100) - 1]!);
  return sorted.length ? { p50: at(50), p95: at(95), p99: at(99) } : null;
}

/** A quick error says nothing of how long data takes, but giving up late does. */
const isTimed = ({ failure, timedOut, marks }: Sample): boolean =>
  !failure || !!timedOut || marks?.latency === 'violated';

export function summarize(model: ContractModel, { first, samples }: Measurement): Summary {
  const count = (test: (sample: Sample) => unknown): number => samples.filter(test).length;
  const served = (outcome: CacheOutcome): number =>
    count(({ failure, marks }) => !failure && marks?.cache === outcome);
  const timed = samples.filter(isTimed);
  const budgetMs = model.latency?.maxMs ?? null;
  const roundTrip = percentiles(timed.map(({ ms }) => ms));
  const server = percentiles(timed.map(({ marks }) => marks?.durationMs ?? NaN).filter(isFinite));
  const degraded = count(({ marks }) => marks?.latency === 'degraded');
  const violated = count(({ marks }) => marks?.latency === 'violated');
  const failed = count(({ failure }) => failure);
  const total = samples.length;

  const misses: string[] = [];
  if (budgetMs !== null && roundTrip && roundTrip.p95 > budgetMs) {
    misses.push(`p95 is ${roundTrip.p95} ms, over the budget of ${budgetMs} ms`);
  }
  if ((total - degraded - violated) / total < ON_TIME) {
    misses.push(`${degraded} degraded and ${violated} violated of ${total} replies`);
  }
  if (failed === total || (total - failed) / total < (model.availability ?? 1)) {
    const cause = samples.find(({ failure }) => failure)!.failure;
    misses.push(`${failed} of ${total} requests failed, the first with ${cause}`);
  }
  return {
    contract: model.name,
    budgetMs,
    samples: total,
    firstMs: rounded(first.ms),
    roundTrip,
    server,
    degraded,
    violated,
    failed,
    misses,
    cache: server && {
      hit: served('hit'),
      stale: served('stale'),
      miss: served('miss'),
      fallback: served('fallback'),
    },
    bytes: samples.reduce((most, { bytes }) => Math.max(most, bytes), 0),
  };
}
