import type { ContractModel } from '@tenon/reactive';
import type { Summary } from './summarize';

const LARGE_BYTES = 100_000;

/** Up to two significant digits, as a person would write a budget. */
function roundUp(ms: number): number {
  const step = 10 ** Math.max(Math.floor(Math.log10(ms)) - 1, 0);
  return Math.ceil(ms / step) * step;
}

function* resolverRemedies({ latency }: ContractModel, summary: Summary): Generator<string> {
  const { degraded, violated, cache, server } = summary;
  if (!cache || !server || !(degraded + violated)) return;
  if (degraded) {
    yield `An older value stood in for ${degraded} of the replies, because the resolver was late or failed. Speed it up, or mend it.`;
  }
  yield cache.hit + cache.stale
    ? `The cache answered ${cache.hit + cache.stale} of the requests, and the rest waited for the resolver. Lengthen cache.ttl or cache.staleWhileRevalidate.`
    : 'No reply came from the cache. Give the resolver cache: { ttl, staleWhileRevalidate }.';
  if (!violated) return;
  yield latency?.fallback === 'cachedVersion'
    ? `There was no value to fall back on for ${violated} of the replies. Loosen freshness, or widen cache.scope if callers may share values.`
    : "Add { fallback: 'cachedVersion' } to max(), so that the last good value is sent on time.";
}

function* latencyRemedies(model: ContractModel, summary: Summary): Generator<string> {
  const { budgetMs, roundTrip, server, bytes, degraded, failed } = summary;
  if (budgetMs === null || !roundTrip) return;
  yield* resolverRemedies(model, summary);
  if (roundTrip.p95 <= budgetMs) return;
  if (server && server.p95 <= budgetMs && !degraded) {
    yield `The contract took only ${server.p95} ms at p95; the rest is the network and middleware. Trim the middleware, or run a negotiator nearer to the callers.`;
  }
  if (bytes > LARGE_BYTES) {
    yield `A reply is ${Math.round(bytes / 1000)} kB. Declare fewer fields, or split the contract.`;
  }
  // A fallback or a 504 hides how long the data would have taken.
  if (!degraded && !failed) {
    yield `Relax the budget to max('${roundUp(roundTrip.p99)}ms'), which covers the measured p99.`;
  }
}

/** What to try about a contract that was missed. Each rests on a figure of the summary. */
export function remediesFor(model: ContractModel, summary: Summary): string[] {
  if (!summary.misses.length) return [];
  const remedies = [...latencyRemedies(model, summary)];
  if (summary.failed) remedies.push("Look in the server's log for the requests that failed.");
  return remedies;
}

/** What the figures cannot show. */
export function caveatsFor(summary: Summary): string[] {
  const { budgetMs, roundTrip, cache, samples, firstMs } = summary;
  return [
    budgetMs === null && 'The contract declares no latency budget.',
    roundTrip &&
      !cache &&
      "The replies carry no Server-Timing from Tenon, so this may be a mock, or a proxy's cache.",
    cache &&
      cache.hit + cache.stale === samples &&
      `Every timed reply came from the cache, so the resolver was not measured. The first request took ${firstMs} ms.`,
    samples < 100 && `With only ${samples} samples, p99 is the slowest of them.`,
  ].filter((text): text is string => !!text);
}
