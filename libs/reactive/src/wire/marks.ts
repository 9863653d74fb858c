/** `degraded`: an older value stood in. `violated`: the reply was late, or gave up at its budget. */
export type LatencyStatus = 'normal' | 'degraded' | 'violated';

/** `miss`: resolved for this reply. `stale`: past `ttl`, while it is revalidated. */
export type CacheOutcome = 'hit' | 'stale' | 'miss' | 'fallback';

/** What a reply's headers say about it. */
export interface Marks {
  latency: LatencyStatus;
  cache: CacheOutcome;
  /** The time that the server took, after its middleware. */
  durationMs: number;
  /** Orders the values of one contract and params: a higher stamp was resolved later. */
  stamp: number;
}

const LATENCY_HEADER = 'tenon-latency';
const STAMP_HEADER = 'tenon-stamp';

export const writeMarks = (marks: Marks): Record<string, string> => ({
  [LATENCY_HEADER]: marks.latency,
  [STAMP_HEADER]: `${marks.stamp}`,
  'server-timing': `contract;dur=${marks.durationMs.toFixed(1)};desc=${marks.cache}`,
  'access-control-expose-headers': `${LATENCY_HEADER}, ${STAMP_HEADER}, server-timing`,
});

/** A reply with no marks, such as a mock's, reads as a normal miss with `NaN` for its numbers. */
export function readMarks(headers: Headers): Marks {
  const timing = /\bcontract;dur=([\d.]+);desc=(\w+)/.exec(headers.get('server-timing') ?? '');
  return {
    latency: (headers.get(LATENCY_HEADER) ?? 'normal') as LatencyStatus,
    cache: (timing?.[2] ?? 'miss') as CacheOutcome,
    durationMs: Number(timing?.[1]),
    stamp: Number(headers.get(STAMP_HEADER) ?? NaN),
  };
}
