import { ANY, NEVER, Schema, type Form, type Variant } from './schema';
import { isTighter, matches, withinLimits } from './values';

const intersections = new WeakMap<Schema, Map<string, Schema>>();

/** The same object for the same parts, however they were reached, so that recursion comes to an end. */
export function both(a: Schema, b: Schema): Schema {
  if (a === ANY || b === NEVER || a === b) return b;
  if (b === ANY || a === NEVER) return a;
  const parts = distinct(a.parts, b.parts).sort((x, y) => x.id - y.id);
  const key = parts.map(({ id }) => id).join();
  const known = intersections.get(parts.at(-1)!) ?? new Map<string, Schema>();
  intersections.set(parts.at(-1)!, known);
  if (!known.has(key)) known.set(key, new Schema(() => intersectForms(a.form, b.form), parts));
  return known.get(key)!;
}

const distinct = <T>(a: Iterable<T>, b: Iterable<T>): T[] => [...new Set([...a, ...b])];

/** What an object asks of a key that it does not declare. */
export function undeclared({ patterned, rest }: Variant, key: string): Schema {
  const matching = [...patterned].filter(([pattern]) => matches(pattern, key));
  return matching.length ? matching.map(([, schema]) => schema).reduce(both) : rest;
}

export const itemAt = ({ prefix, rest }: Variant, index: number): Schema => prefix[index] ?? rest;

/** One spelling for bounds that mean the same. Nothing, if no value can fit. */
export function settle(variant: Variant): Variant[] {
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

function intersectVariants(a: Variant, b: Variant): Variant[] {
  if (a.type !== b.type) return [];
  const values = a.values ?? b.values;
  const merge = (
    field: 'properties' | 'patterned',
    otherwise: (variant: Variant, key: string) => Schema,
  ): Map<string, Schema> =>
    new Map(
      distinct(a[field].keys(), b[field].keys()).map((key) => [
        key,
        both(a[field].get(key) ?? otherwise(a, key), b[field].get(key) ?? otherwise(b, key)),
      ]),
    );
  return settle({
    type: a.type,
    values:
      values &&
      new Set([...values].filter((json) => withinLimits(a, json) && withinLimits(b, json))),
    lower: isTighter(a.lower, b.lower, 'lower') ? a.lower : b.lower,
    upper: isTighter(a.upper, b.upper, 'upper') ? a.upper : b.upper,
    integer: a.integer || b.integer,
    multiples: distinct(a.multiples, b.multiples),
    patterns: distinct(a.patterns, b.patterns),
    formats: distinct(a.formats, b.formats),
    unique: a.unique || b.unique,
    checks: distinct(a.checks, b.checks),
    prefix: (a.prefix.length > b.prefix.length ? a : b).prefix.map((_, index) =>
      both(itemAt(a, index), itemAt(b, index)),
    ),
    properties: merge('properties', undeclared),
    patterned: merge('patterned', ({ rest }) => rest),
    required: new Set([...a.required, ...b.required]),
    rest: both(a.rest, b.rest),
    keys: both(a.keys, b.keys),
    origin: a.origin === 'named' ? a.origin : (b.origin ?? a.origin),
    exclusive: a.exclusive || b.exclusive,
    name: a.name && b.name ? undefined : (a.name ?? b.name),
  });
}

export function intersectForms(a: Form, b: Form): Form {
  const traits = { ...b.traits, ...a.traits };
  if (a.variants === ANY.form.variants) return { variants: b.variants, traits };
  if (b.variants === ANY.form.variants) return { variants: a.variants, traits };
  const variants = a.variants.flatMap((x) => b.variants.flatMap((y) => intersectVariants(x, y)));
  return { variants, traits };
}
