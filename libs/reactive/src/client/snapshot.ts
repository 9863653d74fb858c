import { valueAt, withValue, type Data } from '../data/paths';
import type { Marks } from '../wire/marks';

/** Values for some fields, with the stamp of each. */
export interface Update {
  data: Data;
  stamps: Record<string, number>;
}

/** What the query cache holds for a contract: the fields that travel, and how the last reply was marked. */
export interface Snapshot extends Update, Pick<Marks, 'latency' | 'cache'> {}

export const updateOf = (data: Data, paths: readonly string[], stamp: number): Update => ({
  data,
  stamps: Object.fromEntries(paths.map((path) => [path, stamp])),
});

export const isSameValue = (a: unknown, b: unknown): boolean =>
  a === b || JSON.stringify(a) === JSON.stringify(b);

/** Whether an older value has stood in for a current one. */
export const isBehind = (snapshot: Pick<Marks, 'cache'> | undefined): boolean =>
  snapshot?.cache === 'fallback' || snapshot?.cache === 'stale';

/** Takes each field that is not older than the one held. A value that is equal keeps its identity. */
export function merge<T extends Update>(held: T, update: Update | undefined): T {
  let { data } = held;
  const stamps = { ...held.stamps };
  for (const [path, stamp] of Object.entries(update?.stamps ?? {})) {
    if (stamp < stamps[path]!) continue;
    stamps[path] = stamp;
    const value = valueAt(update!.data, path);
    if (!isSameValue(value, valueAt(data, path))) data = withValue(data, path, value);
  }
  return { ...held, data, stamps };
}
