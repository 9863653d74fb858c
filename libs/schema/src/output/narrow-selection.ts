import { isPlainObject } from '../plain-object';
import { isObject, jsonViewOf, type Fields } from './object-contents';
import type { Selection } from './select-declared';

/**
 * Settles a selection's doubts by the validator's output: a doubtful key stays only if the output
 * has it. `isStrict` also drops one whose value the output changed, as a transform that masks a
 * field does, and the keys of open objects that a later step of the schema stripped.
 * Returns `selection.value` itself if nothing goes.
 */
export function narrowSelection(selection: Selection, output: unknown, isStrict: boolean): unknown {
  function isKept(object: Fields, key: string, field: unknown, result: unknown): boolean {
    const doubtful = selection.doubtfulKeys.get(object);
    const isInOutput = isObject(result) && key in result;
    if (doubtful?.has(key)) {
      return isInOutput && (!isStrict || isObject(field) || Object.is(field, result[key]));
    }
    const isOpen = !doubtful || selection.open.has(object);
    return isInOutput || !isStrict || !isOpen || !isPlainObject(result);
  }

  function narrow(value: unknown, result: unknown): unknown {
    if (!isObject(value) || value === result) return value;
    if (Array.isArray(value)) {
      const items = value.map((item, index) =>
        narrow(item, Array.isArray(result) ? result[index] : undefined),
      );
      return items.every((item, index) => Object.is(item, value[index])) ? value : items;
    }
    // What was not copied is open all the way down, and only an output can narrow it.
    if (!selection.doubtfulKeys.has(value) && !isPlainObject(result)) return value;
    const view = jsonViewOf(value);
    if (!isObject(view) || Array.isArray(view)) return value;
    const entries = Object.entries(view);
    const kept = entries
      .filter(([key, field]) => isKept(value, key, field, result))
      .map(
        ([key, field]) => [key, narrow(field, isObject(result) ? result[key] : undefined)] as const,
      );
    const isSame =
      kept.length === entries.length &&
      kept.every(([, field], index) => Object.is(field, entries[index]![1]));
    return isSame ? value : Object.fromEntries(kept);
  }

  return narrow(selection.value, output);
}

/** Why a schema could not be read, if its validator has handed an object on without stripping it. */
export function findUnstripped(selection: Selection, output: unknown): string | undefined {
  if (!selection.unreadable.size) return undefined;
  const reasons = new Map<unknown, string>();
  for (const { original, reason } of selection.unreadable.values()) reasons.set(original, reason);
  const values = new Set([output]);
  for (const value of values) {
    if (reasons.has(value)) return reasons.get(value);
    if (isObject(value)) for (const field of Object.values(value)) values.add(field);
  }
  return undefined;
}
