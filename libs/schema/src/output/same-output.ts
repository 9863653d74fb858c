import { isPlainObject } from '../plain-object';
import { isObject, jsonViewOf, type Fields } from './object-contents';

const contentsOf = (value: unknown): unknown =>
  value instanceof Map || value instanceof Set ? [...value] : jsonViewOf(value);

/** An instance that shows nothing may differ in what it hides. */
const isComparable = (value: unknown): value is Fields =>
  isObject(value) && (Array.isArray(value) || isPlainObject(value) || !!Object.keys(value).length);

/**
 * Whether a schema gave the same for two inputs. `repeated` is what it gave for the first input on
 * another run: a scalar that differs there, such as a random default, is not compared.
 */
export function isSameOutput(first: unknown, second: unknown, repeated: unknown): boolean {
  if (Object.is(first, second)) return true;
  const [a, b, again] = [first, second, repeated].map(contentsOf);
  if (isComparable(a) && isComparable(b)) {
    return Object.keys({ ...a, ...b }).every((key) =>
      isSameOutput(a[key], b[key], isObject(again) ? again[key] : undefined),
    );
  }
  if (Object(a) === a || Object(b) === b) return false;
  return Object.is(a, b) || (b !== undefined && !Object.is(a, again));
}
