import { listed } from '@tenon/toolkit';
import type { Comparison } from './comparison';
import type { Pair } from './pair-graph';
import type { Variant } from './schema';

const tagCache = new WeakMap<Variant, Map<string, Set<string>>>();

/** An object's required properties that take only listed values, as a discriminator does. */
function tagsOf(variant: Variant): Map<string, Set<string>> {
  let tags = tagCache.get(variant);
  if (tags) return tags;
  tagCache.set(variant, (tags = new Map()));
  for (const key of variant.required) {
    const options = variant.properties.get(key)?.variants ?? [];
    if (!options.length || !options.every(({ values }) => values)) continue;
    tags.set(key, new Set(options.flatMap(({ values }) => [...values!])));
  }
  return tags;
}

function differInTag(a: Variant, b: Variant): boolean {
  for (const [key, values] of tagsOf(a)) {
    const others = tagsOf(b).get(key);
    if (others && ![...values].some((value) => others.has(value))) return true;
  }
  return false;
}

function likeness(a: Variant, b: Variant): number {
  const shared = [...a.properties.keys()].filter((key) => b.properties.has(key)).length;
  const all = a.properties.size + b.properties.size - shared;
  return (all ? shared / all : 1) + (a.name && a.name === b.name ? 1 : 0);
}

const rankings = new WeakMap<Variant, Map<Variant, number>>();

/** The options that could be this one's counterpart, the likeliest first. */
function candidatesFor(option: Variant, others: Variant[]): Variant[] {
  const scores = rankings.get(option) ?? new Map<Variant, number>();
  rankings.set(option, scores);
  for (const other of others) {
    if (!scores.has(other))
      scores.set(other, differInTag(option, other) ? -1 : likeness(option, other));
  }
  return others
    .filter((other) => scores.get(other)! >= 0)
    .sort((a, b) => scores.get(b)! - scores.get(a)!);
}

function describe(option: Variant): string {
  const [key, values] = [...tagsOf(option)].find(([, { size }]) => size === 1) ?? [];
  if (values) return `${option.name ?? 'the option'} with ${key} ${[...values][0]}`;
  if (option.name) return option.name;
  const keys = [...option.properties.keys()];
  return keys.length ? `the option { ${listed(keys)} }` : `one kind of ${option.type}`;
}

/**
 * Compares a union's options of one type. Each option that could be sent (the old ones in a
 * request, the new ones in a response) needs one on the reader's side that takes it.
 */
export function compareOptions(before: Variant[], after: Variant[], comparison: Comparison): void {
  const { flow, probe, adopt, report } = comparison;
  if (before.length === 1 && after.length === 1) return adopt(probe(before[0]!, after[0]!));

  const isRequest = flow === 'request';
  const [sent, read] = isRequest ? [before, after] : [after, before];
  const pairOf = (option: Variant, reader: Variant): Pair =>
    isRequest ? probe(option, reader) : probe(reader, option);
  const reportAlone = (option: Variant, isOld: boolean): void =>
    isOld
      ? report('option-removed', 'narrows', `can no longer be ${describe(option)}`)
      : report('option-added', 'widens', `can now be ${describe(option)}`);

  const spare = new Set(read);
  const take = (option: Variant, reader: Variant | undefined): boolean => {
    if (reader) adopt(pairOf(option, reader));
    return !!reader && (spare.delete(reader), true);
  };
  const unserved = sent.filter((option) => {
    const candidates = candidatesFor(option, read);
    const same = candidates.find((reader) => !pairOf(option, reader).changed);
    return !take(option, same ?? candidates.find((reader) => !pairOf(option, reader).broken));
  });
  for (const reader of spare) {
    if (candidatesFor(reader, sent).some((option) => !pairOf(option, reader).changed))
      spare.delete(reader);
  }

  // An option that nothing takes is shown as a change to the likeliest one that is left.
  for (const option of unserved) {
    const kin = candidatesFor(option, [...spare]).find((reader) => likeness(option, reader) > 0);
    if (!take(option, kin)) reportAlone(option, isRequest);
  }
  for (const reader of spare) {
    reportAlone(reader, !isRequest);
    const rivals = isRequest && reader.exclusive ? candidatesFor(reader, read) : [];
    if (rivals.some((rival) => rival !== reader && mayOverlap(reader, rival))) {
      report(
        'options-overlap',
        'warning',
        `oneOf refuses a value that fits both ${describe(reader)} and another option`,
      );
    }
  }
}

/** False where each needs a property that the other does not know. */
function mayOverlap(a: Variant, b: Variant): boolean {
  const knowsAll = (x: Variant, y: Variant): boolean =>
    [...y.required].every((key) => x.properties.has(key));
  return knowsAll(a, b) || knowsAll(b, a);
}
