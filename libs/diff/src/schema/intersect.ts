// Lays the normal form out for the schema library's rules of intersection, and adds only what no
// `Shape` has: exclusive bounds as one value, patterned keys, and where a variant came from.
import { intersectMembers, joinerOf, stricterKeywords, type Members } from '@tenon/schema';
import { ANY, NEVER, Schema, type NormalForm, type Variant } from './schema';
import { isTighter, matches, withinLimits } from './values';

const join = joinerOf(
  (parts: Schema[]) => new Schema(() => parts.map(({ form }) => form).reduce(intersectForms)),
);

export function both(a: Schema, b: Schema): Schema {
  if (a === ANY || b === NEVER) return b;
  return b === ANY || a === NEVER ? a : join(a, b);
}

/** What an object asks of a key that it does not declare. */
export function undeclared({ patterned, rest }: Variant, key: string): Schema {
  const matching = [...patterned].filter(([pattern]) => matches(pattern, key));
  return matching.length ? matching.map(([, schema]) => schema).reduce(both) : rest;
}

export const itemAt = ({ prefix, rest }: Variant, index: number): Schema => prefix[index] ?? rest;

/** One spelling for bounds that mean the same. Nothing, if no value can fit. */
export function normalizeBounds(variant: Variant): Variant[] {
  let { lower, upper } = variant;
  const integer = variant.integer || variant.multiples.some(Number.isInteger);
  if (integer) {
    lower = { value: lower.exclusive ? Math.floor(lower.value) + 1 : Math.ceil(lower.value) };
    upper = { value: upper.exclusive ? Math.ceil(upper.value) - 1 : Math.floor(upper.value) };
  }
  if (variant.type === 'array' && variant.rest === NEVER) {
    upper = { value: Math.min(upper.value, variant.prefix.length) };
  }
  const isEmpty = variant.values ? !variant.values.size : lower.value > upper.value;
  const multiples = variant.multiples.filter((step) => step !== 1);
  return isEmpty ? [] : [{ ...variant, lower, upper, integer, multiples }];
}

type MembersOf<TKey> = (variant: Variant) => Members<TKey, Schema>;

const propertiesOf: MembersOf<string> = (variant) => ({
  declared: variant.properties,
  undeclared: (key) => undeclared(variant, key),
});
const patternsOf: MembersOf<string> = ({ patterned, rest }) => ({
  declared: patterned,
  undeclared: () => rest,
});
const placesOf: MembersOf<number> = ({ prefix, rest }) => ({
  declared: new Map(prefix.entries()),
  undeclared: () => rest,
});

function intersectVariants(a: Variant, b: Variant): Variant[] {
  if (a.type !== b.type) return [];
  const values = a.values ?? b.values;
  const members = <TKey>(of: MembersOf<TKey>): Map<TKey, Schema> =>
    new Map(intersectMembers(of(a), of(b), both));
  return normalizeBounds({
    ...stricterKeywords(a, b),
    values:
      values &&
      new Set([...values].filter((json) => withinLimits(a, json) && withinLimits(b, json))),
    lower: isTighter(a.lower, b.lower, 'lower') ? a.lower : b.lower,
    upper: isTighter(a.upper, b.upper, 'upper') ? a.upper : b.upper,
    prefix: [...members(placesOf).values()],
    properties: members(propertiesOf),
    patterned: members(patternsOf),
    required: new Set([...a.required, ...b.required]),
    rest: both(a.rest, b.rest),
    keys: both(a.keys, b.keys),
    origin: a.origin === 'named' ? a.origin : (b.origin ?? a.origin),
    name: a.name && b.name ? undefined : (a.name ?? b.name),
  });
}

export function intersectForms(a: NormalForm, b: NormalForm): NormalForm {
  const traits = { ...b.traits, ...a.traits };
  if (a.variants === ANY.form.variants) return { variants: b.variants, traits };
  if (b.variants === ANY.form.variants) return { variants: a.variants, traits };
  const variants = a.variants.flatMap((x) => b.variants.flatMap((y) => intersectVariants(x, y)));
  return { variants, traits };
}
