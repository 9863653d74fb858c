import { rangeOfFormat } from '@tenon/loader';
import { isMultiple } from '@tenon/schema';
import { effectOf, type Comparison } from './comparison';
import type { Bound, Variant } from './schema';
import { isTighter } from './values';

const UNITS: Partial<Record<Variant['type'], string>> = {
  string: 'Length',
  array: 'Items',
  object: 'Properties',
};

/** Formats that take every value of another. */
const WIDER_FORMATS = new Map([
  ['uri', ['uri-reference', 'iri', 'iri-reference']],
  ['uri-reference', ['iri-reference']],
  ['iri', ['iri-reference']],
  ['email', ['idn-email']],
  ['hostname', ['idn-hostname']],
]);

const showBound = ({ value, exclusive }: Bound): string =>
  Number.isFinite(value) ? `${value}${exclusive ? ' (exclusive)' : ''}` : 'none';

const showList = (items: unknown[]): string => items.join(' and ') || 'none';

function compareBounds(before: Variant, after: Variant, { report }: Comparison): void {
  for (const side of ['lower', 'upper'] as const) {
    const narrows = isTighter(after[side], before[side], side);
    if (!narrows && !isTighter(before[side], after[side], side)) continue;
    const keyword = (side === 'lower' ? 'min' : 'max') + (UNITS[after.type] ?? 'imum');
    const code = keyword.replace(/[A-Z]/, (letter) => `-${letter.toLowerCase()}`);
    const verb = narrows === (side === 'lower') ? 'raised' : 'lowered';
    const message = `${keyword} changed from ${showBound(before[side])} to ${showBound(after[side])}`;
    report(`${code}-${verb}`, effectOf(narrows, !narrows), message);
  }
}

/** Compares demands that a value must all meet. `ensures` says whether one variant's imply a demand. */
function compareDemands<T>(
  [before, after]: [Variant, Variant],
  demandsOf: (variant: Variant) => T[],
  ensures: (variant: Variant, demand: T) => boolean = (variant, demand) =>
    demandsOf(variant).includes(demand),
): { added: T[]; dropped: T[] } | undefined {
  const added = demandsOf(after).filter((demand) => !ensures(before, demand));
  const dropped = demandsOf(before).filter((demand) => !ensures(after, demand));
  return added.length || dropped.length ? { added, dropped } : undefined;
}

const ensuresMultiple = ({ multiples, integer }: Variant, step: number): boolean =>
  [...multiples, ...(integer ? [1] : [])].some((own) => isMultiple(own, step));

const ensuresFormat = ({ formats }: Variant, format: string): boolean =>
  formats.some((own) => own === format || WIDER_FORMATS.get(own)?.includes(format));

/** A number's format says how it is stored. Where that is a range, the bounds have said it already. */
function compareNumberFormats(before: Variant, after: Variant, { flow, report }: Comparison): void {
  const [old, current] = [showList(before.formats), showList(after.formats)];
  if (old === current || (rangeOfFormat(old) && rangeOfFormat(current))) return;
  const reader = flow === 'request' ? current : old;
  const level = reader === 'float' ? 'warning' : 'safe';
  report('format-changed', level, `format changed from ${old} to ${current}`);
}

/** Compares all that two variants of one type say of a value, apart from its members. */
export function compareConstraints(before: Variant, after: Variant, comparison: Comparison): void {
  const { report } = comparison;
  const compareList = <T>(
    kind: string,
    keyword: string,
    demandsOf: (variant: Variant) => T[],
    ensures?: (variant: Variant, demand: T) => boolean,
  ): void => {
    const { added, dropped } = compareDemands([before, after], demandsOf, ensures) ?? {};
    if (!added || !dropped) return;
    const message = `${keyword} changed from ${showList(demandsOf(before))} to ${showList(demandsOf(after))}`;
    report(kind, effectOf(added.length > 0, dropped.length > 0), message);
  };

  if (before.integer !== after.integer) {
    const change = after.integer ? 'number to integer' : 'integer to number';
    report('type-changed', effectOf(after.integer, before.integer), `type changed from ${change}`);
  }
  compareBounds(before, after, comparison);
  compareList('multiple-of-changed', 'multipleOf', ({ multiples }) => multiples, ensuresMultiple);
  compareList('pattern-changed', 'pattern', ({ patterns }) => patterns);
  if (after.type === 'number') compareNumberFormats(before, after, comparison);
  else compareList('format-changed', 'format', ({ formats }) => formats, ensuresFormat);
  if (before.unique !== after.unique) {
    const message = after.unique ? 'items must now be unique' : 'items may now repeat';
    report('unique-items-changed', effectOf(after.unique, before.unique), message);
  }
  compareChecks(before, after, comparison);
}

export function compareChecks(before: Variant, after: Variant, { report }: Comparison): void {
  const { added, dropped } = compareDemands([before, after], ({ checks }) => checks) ?? {};
  if (!added || !dropped) return;
  const keywords = [...new Set([...added, ...dropped].map((check) => `"${check.split(' ')[0]}"`))];
  const verb = !dropped.length ? 'added' : added.length ? 'changed' : 'removed';
  report(
    'condition-changed',
    effectOf(added.length > 0, dropped.length > 0),
    `${showList(keywords)} was ${verb}`,
  );
}
