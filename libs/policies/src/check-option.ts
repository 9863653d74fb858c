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

/** Past this, a timer fires at once. */
export const MAX_DELAY_MS = 2 ** 31 - 1;
