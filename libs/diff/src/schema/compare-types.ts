import type { JsonType } from '@tenon/loader';
import { listed } from '@tenon/toolkit';
import { compareChecks } from './compare-constraints';
import { compareOptions } from './compare-options';
import { effectOf, type Comparison } from './comparison';
import { JSON_TYPES, type Variant } from './schema';
import { admits, finiteValues, isAnyText } from './values';

const typesIn = (variants: Variant[]): Set<JsonType> => new Set(variants.map(({ type }) => type));

const typeName = ({ type, integer }: Variant): string => (integer ? 'integer' : type);

function describeTypes(variants: Variant[]): string {
  if (typesIn(variants).size === JSON_TYPES.length) return 'anything';
  return [...new Set(variants.map(typeName))].join(' or ') || 'nothing';
}

/** Whether a variant's values, once written as text, are all values of the others. */
function readsAs(variant: Variant, others: Variant[]): boolean {
  const { type, values } = variant;
  if (type === 'object' || type === 'array' || type === 'null') return false;
  if (others.some(isAnyText)) return true;
  const respelt = (json: string): string => (type === 'string' ? json.slice(1, -1) : `"${json}"`);
  const isScalar = (json: string): boolean =>
    /^(".*"|true|false|-?(0|[1-9]\d*)(\.\d+)?)$/.test(json);
  return (
    !!values && [...values].map(respelt).every((json) => isScalar(json) && admits(others, json))
  );
}

function compareTypeSets(
  before: Variant[],
  after: Variant[],
  { asText, report }: Comparison,
): void {
  const missing = (from: Variant[], others: Variant[]): Variant[] => {
    const types = typesIn(others);
    return from.filter(({ type }) => !types.has(type));
  };
  const [lost, gained] = [missing(before, after), missing(after, before)];
  if ([...lost, ...gained].every(({ type }) => type === 'null')) {
    if (lost.length) report('null-removed', 'narrows', 'can no longer be null');
    if (gained.length) report('null-added', 'widens', 'can now be null');
    return;
  }
  const narrows = lost.some((variant) => !(asText && readsAs(variant, after)));
  const widens = gained.some((variant) => !(asText && readsAs(variant, before)));
  const message = `type changed from ${describeTypes(before)} to ${describeTypes(after)}`;
  report('type-changed', narrows || widens ? effectOf(narrows, widens) : 'safe', message);
}

const valuesIn = (variants: Variant[]): string[] => [
  ...new Set(variants.flatMap(({ values }) => [...(values ?? [])])),
];

const openIn = (variants: Variant[]): Variant[] => variants.filter(({ values }) => !values);

/** Compares the variants of one type: listed values one by one, and the others as options. */
function compareWithinType(before: Variant[], after: Variant[], comparison: Comparison): void {
  const { report } = comparison;
  const refused = (from: Variant[], others: Variant[]): string[] => {
    const [known, open] = [new Set(valuesIn(others)), openIn(others)];
    return valuesIn(from).filter((json) => !known.has(json) && !admits(open, json));
  };
  const [lost, gained] = [refused(before, after), refused(after, before)];
  if (lost.length) report('enum-value-removed', 'narrows', `can no longer be ${listed(lost)}`);
  if (gained.length) report('enum-value-added', 'widens', `can now be ${listed(gained)}`);

  const [openBefore, openAfter] = [openIn(before), openIn(after)];
  if (openBefore.length && openAfter.length)
    return compareOptions(openBefore, openAfter, comparison);
  const withChecks = (variants: Variant[]): Variant => ({
    ...variants[0]!,
    checks: variants.flatMap(({ checks }) => checks),
  });
  compareChecks(withChecks(before), withChecks(after), comparison);
  const exceeds = (open: Variant[], others: Variant[]): boolean =>
    open.some((variant) => !finiteValues(variant)?.every((json) => admits(others, json)));
  if (exceeds(openBefore, after)) {
    report('enum-added', 'narrows', `is now limited to ${listed(valuesIn(after))}`);
  }
  if (exceeds(openAfter, before)) {
    report('enum-removed', 'widens', `is no longer limited to ${listed(valuesIn(before))}`);
  }
}

/** Compares two unions of variants, type by type. */
export function compareTypes(before: Variant[], after: Variant[], comparison: Comparison): void {
  compareTypeSets(before, after, comparison);
  for (const type of typesIn(before)) {
    const isOfType = (variant: Variant): boolean => variant.type === type;
    const counterparts = after.filter(isOfType);
    if (counterparts.length) compareWithinType(before.filter(isOfType), counterparts, comparison);
  }
}
