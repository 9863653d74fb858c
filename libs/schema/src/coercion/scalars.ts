import { isPlainObject } from '../plain-object';
import { readIsoDate } from '../text/dates';
import { readBigint, readBoolean, readNumber } from '../text/scalars';
import type { Expectation } from './expectation';

/** True for a key such as `0` or `12`, but not `01` or `-1`. */
export const isIndex = (key: string): boolean => /^(?:0|[1-9]\d*)$/.test(key);

/** What a browser sends for a file input that was left empty. */
export const isEmptyFileInput = (value: unknown): boolean =>
  value instanceof Blob && value.size === 0 && (value as File).name === '';

export const takesText = (expected: Expectation, text: string): boolean =>
  expected.text || expected.literals.has(text);

/** Whether a value is of a type that is expected. Its members and its bounds are not looked at. */
export function takesAsItIs(expected: Expectation, value: unknown): boolean {
  if (value === undefined) return expected.optional;
  if (value === null) return expected.nullable;
  if (expected.unknown || expected.literals.has(value as string)) return true;
  if (typeof value !== 'object') return expected.kinds.has(typeof value as 'string');
  if (Array.isArray(value)) return expected.lists.length > 0;
  if (isPlainObject(value)) return expected.objects.length > 0;
  return expected.kinds.has(value instanceof Date ? 'date' : 'binary');
}

/** The value, if it is of a type that is expected. */
export const ifExpected = <T>(expected: Expectation, value: T): T | undefined =>
  value !== undefined && takesAsItIs(expected, value) ? value : undefined;

/** The expected number, bigint, boolean or date that the text spells, if there is one. */
export function readScalar(expected: Expectation, text: string, readDate = readIsoDate): unknown {
  const number = ifExpected(expected, readNumber(text));
  if (number !== undefined && Math.abs(number) <= Number.MAX_SAFE_INTEGER) return number;
  return (
    ifExpected(expected, readBigint(text)) ??
    number ??
    ifExpected(expected, readBoolean(text)) ??
    (expected.kinds.has('date') ? readDate(text) : undefined)
  );
}
