import { isPlainObject } from '../plain-object';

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
