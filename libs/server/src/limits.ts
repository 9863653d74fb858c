import type { Limits } from '@tenon/core';
import { DEFAULT_ISSUE_LIMIT } from '@tenon/schema';

export type ResolvedLimits = Required<Limits>;

const DEFAULT_LIMITS: ResolvedLimits = {
  bodyBytes: 1024 * 1024,
  uploadBytes: 25 * 1024 * 1024,
  depth: 100,
  fields: 10_000,
  issues: DEFAULT_ISSUE_LIMIT,
};

/** Lays each set of limits over the defaults and the sets before it. */
export function resolveLimits(...sets: (Limits | undefined)[]): ResolvedLimits {
  const limits = { ...DEFAULT_LIMITS };
  for (const [name, value] of sets.flatMap((set) => Object.entries(set ?? {}))) {
    if (value === undefined) continue;
    if (!(name in DEFAULT_LIMITS)) {
      throw new TypeError(`limits.${name} is not one of ${Object.keys(DEFAULT_LIMITS).join(', ')}`);
    }
    if (typeof value !== 'number' || !(value >= 0)) {
      throw new TypeError(`limits.${name} must be a number of zero or more, not ${String(value)}`);
    }
    limits[name as keyof Limits] = value;
  }
  return limits;
}
