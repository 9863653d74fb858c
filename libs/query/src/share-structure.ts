import { isPlainObject } from '@tenon/schema';
import { areSameHeaders, isCachedHeaders } from './cached-headers';

type Container = Record<string, unknown>;

/** Past this, a value is taken as it is: what `select` returns may hold a cycle. */
const MAX_DEPTH = 200;

/**
 * `next`, with each part that equals its counterpart in `previous` replaced by that part. Unlike
 * TanStack's own sharing, it knows headers and dates.
 */
export function shareStructure(previous: unknown, next: unknown, depth = 0): unknown {
  if (previous === next || depth > MAX_DEPTH || isCachedHeaders(next)) return next;
  if (previous instanceof Date && next instanceof Date)
    return +previous === +next ? previous : next;
  const areLists = Array.isArray(previous) && Array.isArray(next);
  if (!areLists && !(isPlainObject(previous) && isPlainObject(next))) return next;

  const before = previous as Container;
  const after = next as Container;
  const keys = Object.keys(after);
  let equalsPrevious = keys.length === Object.keys(before).length;
  let borrows = false;
  const values = keys.map((key) => {
    const existed = Object.prototype.hasOwnProperty.call(before, key);
    const value = existed ? shareStructure(before[key], after[key], depth + 1) : after[key];
    equalsPrevious &&=
      existed && (Object.is(value, before[key]) || areSameHeaders(value, before[key]));
    borrows ||= !Object.is(value, after[key]);
    return value;
  });
  if (equalsPrevious) return previous;
  if (!borrows) return next;
  const shared = Object.fromEntries(keys.map((key, index) => [key, values[index]]));
  return areLists ? Object.assign([], shared) : shared;
}
