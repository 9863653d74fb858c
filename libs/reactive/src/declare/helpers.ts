import { DAY_MS } from '../model/duration';
import type { DerivedField, DeriveOptions, Duration, FallbackStrategy, TimeLimit } from './types';

/** What a derived field reads: its siblings, then the root's fields, and the root as `$root`. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- a shape cannot refer to its own type
export type DeriveContext = any;

/** Any value, written so that the compiler keeps a literal's type. */
type Narrow = string | number | boolean | object | null | undefined;

/** Declares a field that is computed from others, and so is not asked of the resolver. */
export const derive = <T extends Narrow, TContext = DeriveContext>(
  compute: (context: TContext) => T,
  options: DeriveOptions = {},
): DerivedField<T> => ({ '~derive': compute, options });

/** Says what a late reply becomes, for `max`. */
export const fallback = (strategy: FallbackStrategy): { fallback: FallbackStrategy } => ({
  fallback: strategy,
});

/** An upper bound, for `latency` or `freshness`. */
export function max(
  limit: Duration,
  options: { fallback?: FallbackStrategy | { fallback: FallbackStrategy } } = {},
): TimeLimit {
  const given = options.fallback;
  return { max: limit, fallback: typeof given === 'object' ? given.fallback : given };
}

/** The moment that many days before now. */
export const daysAgo = (days: number): Date => new Date(Date.now() - days * DAY_MS);
