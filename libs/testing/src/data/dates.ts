import { ruleFor, type FieldContext } from './field-context';

type Years = [from: number, to: number];

// Fixed years, since the clock would make a seed give other data tomorrow.
const YEARS_BY_NAME: [RegExp, Years][] = [
  [/\b(birth\w*|dob|born)\b/, [1970, 2000]],
  [/\b(expir\w+|due|deadline)\b/, [2040, 2041]],
  [/\b(updated|modified|end\w*|to|until|finished|completed|closed|last)\b/, [2025, 2026]],
];

/** A whole second in the years that the name suggests, or else within the bounds. */
export function makeDate(
  { random, name, level }: FieldContext,
  { earliest, latest }: { earliest?: Date; latest?: Date } = {},
): Date {
  const years = level > 1 ? [1960, 2099] : (ruleFor(YEARS_BY_NAME, name) ?? [2024, 2025]);
  const [from, to] = years.map((year) => Date.UTC(year, 0)) as Years;
  const [min, max] = [Number(earliest ?? -Infinity), Number(latest ?? Infinity)];
  const start = Math.max(min, Math.min(from, max - (to - from)));
  const end = Math.min(max, start + (to - from));
  return new Date(start + Math.floor((random.next() * (end - start)) / 1000) * 1000);
}
