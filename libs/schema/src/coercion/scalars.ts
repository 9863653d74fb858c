import { isPlainObject } from '../plain-object';
import type { Expectation } from './expectation';
import { readIsoDate } from './iso-date';

const NUMBER = /^[+-]?(?:\d+(?:\.\d+)?|\.\d+)(?:e[+-]?\d+)?$/i;
// Bounded, because the time to read a bigint grows faster than its length.
const INTEGER = /^[+-]?\d{1,4096}$/;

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

/** The expected number, bigint, boolean or date that the text spells, if there is one. */
export function readScalar(expected: Expectation, text: string): unknown {
  if (NUMBER.test(text)) return readNumeric(expected, text);
  const boolean = readBoolean(text);
  if (boolean !== undefined) return takesAsItIs(expected, boolean) ? boolean : undefined;
  return expected.kinds.has('date') ? readIsoDate(text) : undefined;
}

function readNumeric(expected: Expectation, text: string): number | bigint | undefined {
  const number = Number(text);
  const fits = Number.isFinite(number) && takesAsItIs(expected, number);
  if (fits && Math.abs(number) <= Number.MAX_SAFE_INTEGER) return number;
  return readBigint(expected, text) ?? (fits ? number : undefined);
}

export function readBigint(expected: Expectation, text: string): bigint | undefined {
  const bigint = INTEGER.test(text) ? BigInt(text) : undefined;
  return bigint !== undefined && takesAsItIs(expected, bigint) ? bigint : undefined;
}

function readBoolean(text: string): boolean | undefined {
  const word = text.length <= 5 ? text.toLowerCase() : '';
  return word === 'true' ? true : word === 'false' ? false : undefined;
}
