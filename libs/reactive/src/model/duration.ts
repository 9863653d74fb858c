export const DAY_MS = 86_400_000;

const UNIT_MS: Record<string, number> = { ms: 1, s: 1000, m: 60_000, h: 3_600_000, d: DAY_MS };

/** A duration in milliseconds. `name` is the option that the error blames. */
export function parseDuration(name: string, text: unknown): number {
  const match = /^(\d*\.?\d+)(ms|[smhd])$/.exec(typeof text === 'string' ? text : '');
  if (match) return Number(match[1]) * UNIT_MS[match[2]!]!;
  throw new TypeError(
    `${name} must be a duration such as '100ms', '30s' or '5m', not ${JSON.stringify(text)}`,
  );
}

/** A duration that a timer waits for: one that is too long would fire at once. */
export function parseDelay(name: string, text: unknown): number {
  const ms = parseDuration(name, text);
  if (ms >= 1 && ms <= 24 * DAY_MS) return ms;
  throw new TypeError(`${name} must be from 1ms to 24d, not ${text}`);
}
