/** Refuses anything but a whole number within bounds, naming the option. */
export function wholeNumber(
  name: string,
  value: unknown,
  min = 1,
  max = Number.MAX_SAFE_INTEGER,
): number {
  if (typeof value === 'number' && Number.isInteger(value) && value >= min && value <= max) {
    return value;
  }
  const range = max === Number.MAX_SAFE_INTEGER ? `of ${min} or more` : `from ${min} to ${max}`;
  const found = typeof value === 'string' ? JSON.stringify(value) : String(value);
  throw new TypeError(`${name} must be a whole number ${range}, not ${found}`);
}

/** A positive time, rounded up to whole milliseconds. */
export const duration = (name: string, value: unknown, max?: number): number =>
  wholeNumber(name, typeof value === 'number' ? Math.ceil(value) : value, 1, max);

/** Refuses at start-up an option that a request would otherwise be the first to call. */
export function checkFunctions(owner: string, options: Record<string, unknown>): void {
  for (const [name, value] of Object.entries(options)) {
    if (value == null || typeof value === 'function') continue;
    throw new TypeError(`${owner}: ${name} must be a function`);
  }
}

/** Refuses a listed origin with a path, if only a final slash: no `Origin` header would match it. */
export function checkOrigins(name: string, origins: unknown): void {
  for (const origin of [origins].flat()) {
    const bare = typeof origin === 'string' && /^(https?:\/\/[^/]+)\//.exec(origin)?.[1];
    if (bare) throw new TypeError(`${name} has "${origin}", but browsers send "${bare}"`);
  }
}
