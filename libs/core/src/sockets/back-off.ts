/** How the wait between attempts grows. */
export interface BackOff {
  /** The first wait, which doubles each time. Default 100. */
  baseMs?: number;
  /** The longest wait. Default 10,000. */
  maxMs?: number;
  /** From 0 to 1: how far a wait may differ, either way, at random. Default 0.5. */
  jitterFactor?: number;
}

/** A timer fires at once if it is set for longer. */
export const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** Throws unless an option is absent or a number within its range. */
export function checkRange(name: string, value: unknown, min: number, max = Infinity): void {
  if (value === undefined || (typeof value === 'number' && value >= min && value <= max)) return;
  const range = max === Infinity ? `of ${min} or more` : `from ${min} to ${max}`;
  const given = typeof value === 'string' ? `"${value}"` : String(value);
  throw new TypeError(`${name} must be a number ${range}, not ${given}`);
}

export function checkBackOff(name: string, backOff: BackOff): void {
  if (typeof backOff !== 'object' || !backOff) {
    throw new TypeError(`${name} must be an object such as { baseMs: 100 }, not ${backOff}`);
  }
  checkRange(`${name}.baseMs`, backOff.baseMs, 0, LONGEST_TIMER_MS);
  checkRange(`${name}.maxMs`, backOff.maxMs, 0, LONGEST_TIMER_MS);
  checkRange(`${name}.jitterFactor`, backOff.jitterFactor, 0, 1);
}

/** The wait after a failed attempt, counted from 0. */
export function backOffMs(
  attempt: number,
  { baseMs = 100, maxMs = 10_000, jitterFactor = 0.5 }: BackOff,
): number {
  // Capped before the jitter too, so that clients at the cap still spread out.
  const nominal = Math.min(baseMs * 2 ** Math.min(attempt, 64), maxMs);
  return Math.min(nominal * (1 + jitterFactor * (2 * Math.random() - 1)), maxMs);
}
