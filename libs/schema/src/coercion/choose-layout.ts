import { isPlainObject } from '../plain-object';
import type { Expectation, Layout } from './expectation';
import { readScalar, takesAsItIs } from './scalars';
import { ownValue } from './walk';

/** What a format can make of a value that is not yet of the expected type. */
export interface Converter {
  canConvert(expected: Expectation, value: unknown): boolean;
  canOmit(expected: Expectation): boolean;
}

/** What counts against an option, gravest first. */
type Faults = [wrongTags: number, misfits: number, ignored: number, changes: number];

/**
 * The option of a union that a container is meant for. Only its own members are looked at, never
 * theirs, which keeps recursive unions linear. Options that differ only further in are merged.
 */
export function chooseLayout(
  expected: Expectation,
  container: object,
  converter: Converter,
): Layout | undefined {
  if (expected.kinds.has('any')) return undefined;
  const options = Array.isArray(container) ? expected.lists : expected.objects;
  if (options.length < 2) return options[0];

  let best: Layout[] = [];
  let fewest: Faults | undefined;
  for (const option of options) {
    const faults = faultsOf(option, container, converter);
    const order = fewest ? compare(faults, fewest) : -1;
    if (order < 0) [best, fewest] = [[option], faults];
    else if (order === 0) best.push(option);
  }
  const nests = best.length > 1 && Object.values(container).some(isContainer);
  return nests ? expected.registry.merge(best) : best[0];
}

/** The options of a union that a text format's tags leave open, as one. */
export function narrowByTags(
  expected: Expectation,
  valueAt: (key: string) => unknown,
): Layout | undefined {
  if (expected.objects.length < 2) return expected.object;
  const open = expected.objects.filter(({ declared }) =>
    [...declared].every(([key, member]) => {
      const text = isTag(member) ? valueAt(key as string) : undefined;
      if (typeof text !== 'string' || text === '') return true;
      return takesAsItIs(member, text) || readScalar(member, text) !== undefined;
    }),
  );
  return expected.registry.merge(open) ?? expected.object;
}

const isTag = ({ kinds }: Expectation): boolean => kinds.size === 1 && kinds.has('enum');

function faultsOf(layout: Layout, container: object, converter: Converter): Faults {
  let [wrongTags, misfits, ignored, changes] = [0, 0, 0, 0];
  for (const key of Array.isArray(container) ? container.keys() : Object.keys(container)) {
    const value = ownValue(container, key);
    if (value === undefined) continue;
    const member = layout.member(key);
    if (!member) ignored++;
    else if (takesAsItIs(member, value)) continue;
    else if (converter.canConvert(member, value)) changes++;
    else if (isTag(member)) wrongTags++;
    else misfits++;
  }
  for (const [key, member] of layout.required) {
    if (ownValue(container, key) !== undefined) continue;
    if (converter.canOmit(member)) changes++;
    else misfits++;
  }
  return [wrongTags, misfits, ignored, changes];
}

const compare = (a: Faults, b: Faults): number =>
  a[0] - b[0] || a[1] - b[1] || a[2] - b[2] || a[3] - b[3];

const isContainer = (value: unknown): boolean => Array.isArray(value) || isPlainObject(value);
