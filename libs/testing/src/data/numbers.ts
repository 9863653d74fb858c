import type { ShapeOf } from '@tenon/schema';
import { ruleFor, type FieldContext } from './field-context';

type Range = [low: number, high: number, step?: number];

const RANGES_BY_NAME: [RegExp, Range][] = [
  [/\bids?$/, [1, 9999]],
  [/\bage$/, [18, 80]],
  [/\byear$/, [2000, 2025]],
  [/\b(month|hour)$/, [1, 12]],
  [/\bday$/, [1, 28]],
  [/\b(lat|latitude)$/, [-90, 90, 0.0001]],
  [/\b(lon|lng|longitude)$/, [-180, 180, 0.0001]],
  [/\b(price|amount|cost|balance|fee)$/, [1, 500, 0.01]],
  [/\b(ratio|rate|probability|score)$/, [0, 1, 0.01]],
  [/\b(rating|stars|priority|version|quantity)$/, [1, 5]],
  [/\b(limit|take|per page|page size)$/, [10, 20]],
  [/\b(offset|skip)$/, [0, 0]],
  [/^page( number)?$/, [1, 1]],
  [/\bport$/, [1024, 9999]],
  [/\b(at|timestamp)$/, [1_704_067_200, 1_735_689_600]],
];

/** For refinements, which cannot be read. */
const GUESSES: Range[] = [
  [0, 10],
  [1, 100],
  [100, 10_000, 100],
  [-100, -1],
  [0, 1, 0.01],
  [1000, 1_000_000],
];

function usualRange({ name, level, status = 200 }: FieldContext): Range {
  if (level > 1) return GUESSES[level % GUESSES.length]!;
  if (/^(status|status code)$/.test(name) || (name === 'code' && status >= 400))
    return [status, status];
  return ruleFor(RANGES_BY_NAME, name) ?? [1, 100];
}

/** Removes the noise of binary fractions, as in `3 * 0.1`. */
const tidy = (value: number): number =>
  Number.isInteger(value) ? value + 0 : Number(value.toPrecision(15));

/** A number within a shape's bounds, as near as they allow to what its name suggests. */
export function makeNumber(shape: ShapeOf<'number' | 'bigint'>, field: FieldContext): number {
  const { minimum = -Infinity, maximum = Infinity, multipleOf } = shape;
  const { exclusiveMinimum: above = -Infinity, exclusiveMaximum: below = Infinity } = shape;
  const [min, max] = [Math.max(minimum, above), Math.min(maximum, below)];
  const isWhole = shape.kind === 'bigint' || shape.integer;
  const [low, high, usualStep = 1] = usualRange(field);

  let step = multipleOf ?? (isWhole ? Math.ceil(usualStep) : usualStep);
  if (!multipleOf && !isWhole && max > min) {
    step = Math.min(step, 10 ** Math.floor(Math.log10((max - min) / 10)));
  }
  for (let times = 2; isWhole && !Number.isInteger(step) && times <= 1000; times++) {
    step = tidy(multipleOf! * times);
  }
  // From here on, numbers count steps.
  let first = Math.ceil(tidy(min / step));
  let last = Math.floor(tidy(max / step));
  if (tidy(first * step) <= above) first++;
  if (tidy(last * step) >= below) last--;
  if (first > last) return isWhole ? Math.ceil(min) : min;

  const span = Math.ceil((high - low) / step);
  const usualFirst = Math.ceil(tidy(low / step));
  const from = usualFirst > last ? Math.max(first, last - span) : Math.max(first, usualFirst);
  const to = from === usualFirst ? Math.max(from, Math.floor(tidy(high / step))) : from + span;
  return tidy(field.random.integer(from, Math.min(last, to)) * step);
}
