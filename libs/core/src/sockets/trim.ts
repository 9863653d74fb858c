import { isPlainObject } from '@tenon/schema';

/** The input without the keys that its schema's output lacks; the input itself if there are none. */
export function trimTo(input: unknown, output: unknown): unknown {
  if (Array.isArray(input) && Array.isArray(output)) {
    const items = input.map((item, index) => trimTo(item, output[index]));
    return items.every((item, index) => item === input[index]) ? input : items;
  }
  if (input === output || !isPlainObject(input) || !isPlainObject(output)) return input;
  const keys = Object.keys(input);
  const kept = keys
    .filter((key) => Object.hasOwn(output, key))
    .map((key) => [key, trimTo(input[key], output[key])] as const);
  const isSame = kept.length === keys.length && kept.every(([key, value]) => value === input[key]);
  return isSame ? input : Object.fromEntries(kept);
}

/** Compares plain data and dates. Anything else, such as a `Set`, equals only itself. */
export function isSameData(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (a instanceof Date && b instanceof Date) return a.getTime() === b.getTime();
  if (Array.isArray(a) && Array.isArray(b)) {
    return a.length === b.length && a.every((item, index) => isSameData(item, b[index]));
  }
  if (!isPlainObject(a) || !isPlainObject(b)) return false;
  return Object.keys({ ...a, ...b }).every((key) => isSameData(a[key], b[key]));
}
