import { isPlainObject } from '../plain-object';
import type { Shape } from '../structure';
import { chooseLayout, type Reader } from './choose-layout';
import { expectationOf, type Expectation } from './expectation';
import { readIsoDate } from './iso-date';
import { takesText } from './scalars';
import { enter, mapProperties, type Coercion, type Trail } from './walk';

export interface DateRevivalOptions {
  /** Also restores dates that the schema would convert itself, for callers that do not run it. */
  ignoreCoerces?: boolean;
}

/** Plans to turn ISO text in parsed JSON into a `Date` where the schema takes a date and not text. */
export function planDateRevival(
  shape: Shape | undefined,
  options?: DateRevivalOptions,
): Coercion | undefined {
  const expected = shape && expectationOf(shape, options);
  return expected?.holdsDates ? (value) => reviveDates(expected, value, undefined) : undefined;
}

const dateFor = (expected: Expectation, value: unknown): Date | undefined =>
  typeof value === 'string' && expected.kinds.has('date') && !takesText(expected, value)
    ? readIsoDate(value)
    : undefined;

const JSON_READER: Reader = {
  canConvert: (expected, value) => dateFor(expected, value) !== undefined,
  canOmit: () => false,
};

export function reviveDates(
  expected: Expectation,
  value: unknown,
  outer: Trail | undefined,
): unknown {
  if (!expected.holdsDates) return value;
  if (!Array.isArray(value) && !isPlainObject(value)) return dateFor(expected, value) ?? value;
  const layout = chooseLayout(expected, value, JSON_READER);
  const trail = enter(value, outer);
  if (!layout || !trail) return value;
  if (!Array.isArray(value)) return mapProperties(value, layout, trail, reviveDates);
  return value.map((item: unknown, index) => {
    const member = layout.member(index);
    return member ? reviveDates(member, item, trail) : item;
  });
}
