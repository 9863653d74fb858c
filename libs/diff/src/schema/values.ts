import { isNode, typeOf } from '@tenon/loader';
import { isMultiple } from '@tenon/schema';
import { ANY, type Bound, type Variant } from './schema';

/** JSON with its keys in order, so that equal values are equal text. */
export const canonical = (value: unknown): string =>
  JSON.stringify(value, (_, member) =>
    isNode(member) && !Array.isArray(member)
      ? Object.fromEntries(Object.entries(member).sort(([a], [b]) => (a < b ? -1 : 1)))
      : member,
  );

/** Whether bound `a` shuts out more than `b`. */
export const isTighter = (a: Bound, b: Bound, side: 'lower' | 'upper'): boolean =>
  a.value === b.value ? !!a.exclusive && !b.exclusive : a.value > b.value === (side === 'lower');

export function matches(pattern: string, text: string): boolean {
  for (const flags of ['u', '']) {
    try {
      return new RegExp(pattern, flags).test(text);
    } catch {
      // Many patterns are valid only without the Unicode flag, and some in no JavaScript at all.
    }
  }
  return false;
}

/** Whether a value keeps to a variant's list, bounds and patterns. */
export function withinLimits(variant: Variant, json: string): boolean {
  if (variant.values) return variant.values.has(json);
  const value: unknown = JSON.parse(json);
  if (typeOf(value) !== variant.type) return false;
  const size = typeof value === 'string' ? [...value].length : Object.keys(Object(value)).length;
  const point = { value: typeof value === 'number' ? value : size };
  if (isTighter(variant.lower, point, 'lower') || isTighter(variant.upper, point, 'upper'))
    return false;
  if (typeof value === 'string')
    return variant.patterns.every((pattern) => matches(pattern, value));
  if (variant.integer && !Number.isInteger(value)) return false;
  return variant.multiples.every((step) => isMultiple(point.value, step));
}

/** Whether `withinLimits` is all there is to check. */
const hasOnlyLimits = (variant: Variant): boolean =>
  !variant.checks.length &&
  (variant.type !== 'string' || !variant.formats.length) &&
  !(variant.unique || variant.prefix.length || variant.required.size) &&
  !(variant.properties.size || variant.patterned.size) &&
  [variant.rest, variant.keys].every((schema) => schema === ANY);

/** Whether a value is sure to pass one of the variants. */
export const admits = (variants: Variant[], json: string): boolean =>
  variants.some(
    (variant) => (variant.values || hasOnlyLimits(variant)) && withinLimits(variant, json),
  );

export const isAnyText = (variant: Variant): boolean =>
  variant.type === 'string' &&
  hasOnlyLimits(variant) &&
  !(variant.values || variant.patterns.length) &&
  variant.lower.value <= 1 &&
  variant.upper.value === Infinity;

const MOST_LISTED = 256;

/** A variant's values, if they are listed or are a short run of integers. */
export function finiteValues(variant: Variant): string[] | undefined {
  if (variant.values) return [...variant.values];
  const length = variant.upper.value - variant.lower.value + 1;
  if (!variant.integer || length > MOST_LISTED) return undefined;
  return Array.from({ length }, (_, index) => String(variant.lower.value + index)).filter((json) =>
    withinLimits(variant, json),
  );
}
