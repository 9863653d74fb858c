import type { Expectation, Key, Layout } from './expectation';

/** Gives the value that a schema should see. It never changes its input. */
export type Coercion = (value: unknown) => unknown;

/** The arrays and objects that lead to a value, innermost first. */
export interface Ancestry {
  container: object;
  outer: Ancestry | undefined;
  depth: number;
}

/** Deeper values are left alone, so that none can overflow the stack. */
const MAX_DEPTH = 1000;

/** Steps into a container, unless it is too deep or inside itself. */
export function enter(container: object, outer: Ancestry | undefined): Ancestry | undefined {
  for (let step = outer; step; step = step.outer) if (step.container === container) return;
  const depth = (outer?.depth ?? 0) + 1;
  return depth > MAX_DEPTH ? undefined : { container, outer, depth };
}

export const ownValue = (container: object, key: Key): unknown =>
  Object.hasOwn(container, key) ? (container as Record<Key, unknown>)[key] : undefined;

/** Converts an object's properties, and copies it only if one changes. */
export function mapProperties(
  object: Record<string, unknown>,
  layout: Layout,
  ancestry: Ancestry,
  convert: (expected: Expectation, value: unknown, ancestry: Ancestry) => unknown,
): Record<string, unknown> {
  let result = object;
  for (const key of Object.keys(object)) {
    const member = layout.member(key);
    if (!member) continue;
    const value = object[key];
    const converted = convert(member, value, ancestry);
    if (converted === value) continue;
    // The copy owns every key, so not even `__proto__` is assigned through a setter.
    if (result === object) result = { ...object };
    if (converted === undefined) delete result[key];
    else result[key] = converted;
  }
  return result;
}
