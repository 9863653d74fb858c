import type { Flow } from '../change';
import { effectOf, type Comparison } from './comparison';
import { both, itemAt, undeclared } from './intersect';
import { ANY, NEVER, plainVariant, Schema, type Variant } from './schema';

const TEXT = new Schema(() => ({ variants: [plainVariant('string')], traits: {} }));

export const stepTo = (key: string): string =>
  /^[\p{L}\p{N}_$@-]+$/u.test(key) ? `.${key}` : `[${JSON.stringify(key)}]`;

const hiddenBy = (flow: Flow): 'readOnly' | 'writeOnly' =>
  flow === 'request' ? 'readOnly' : 'writeOnly';

/** The properties that travel in this direction. A required key counts even if it has no schema. */
function membersOf(variant: Variant, flow: Flow): Map<string, Schema> {
  const keys = new Set([...variant.properties.keys(), ...variant.required]);
  return new Map(
    [...keys]
      .map((key): [string, Schema] => [
        key,
        variant.properties.get(key) ?? undeclared(variant, key),
      ])
      .filter(([, schema]) => !schema.traits[hiddenBy(flow)]),
  );
}

function propertyRemoved(
  key: string,
  before: Variant,
  after: Variant,
  comparison: Comparison,
): void {
  const { flow, report, descend } = comparison;
  const field = stepTo(key);
  const isHidden = after.properties.has(key);
  const now = isHidden ? ANY : undeclared(after, key);
  const what = isHidden ? `is now ${hiddenBy(flow)}` : 'was removed';
  if (flow === 'response') {
    const level = before.required.has(key) ? 'breaking' : 'warning';
    report(
      'property-removed',
      level,
      `${level === 'warning' ? 'was optional, and ' : ''}${what}`,
      field,
    );
  } else if (now === NEVER) {
    report('property-removed', 'breaking', 'was removed, and other properties are refused', field);
  } else {
    report('property-removed', 'warning', `${what}, so what clients send may be ignored`, field);
  }
  if (now !== ANY && now !== NEVER)
    descend(field, before.properties.get(key) ?? undeclared(before, key), now);
}

function propertyAdded(key: string, before: Variant, after: Variant, comparison: Comparison): void {
  const { flow, report, descend } = comparison;
  const field = stepTo(key);
  const was = before.properties.has(key) ? ANY : undeclared(before, key);
  if (flow === 'request' && after.required.has(key)) {
    report('required-property-added', 'breaking', 'is new and required', field);
  } else if (flow === 'response' && was === NEVER) {
    report('property-added', 'breaking', 'is new, and clients refuse other properties', field);
  } else {
    report('property-added', 'safe', 'is new', field);
  }
  // Clients are not taken to send or read keys that were never declared, unless those had a schema.
  if (was !== ANY && was !== NEVER)
    descend(field, was, after.properties.get(key) ?? undeclared(after, key));
}

function compareOtherProperties(
  before: Variant,
  after: Variant,
  { report, descend }: Comparison,
): void {
  for (const pattern of new Set([...before.patterned.keys(), ...after.patterned.keys()])) {
    descend(
      `[/${pattern}/]`,
      before.patterned.get(pattern) ?? before.rest,
      after.patterned.get(pattern) ?? after.rest,
    );
  }
  const [wasClosed, isClosed] = [before.rest === NEVER, after.rest === NEVER];
  if (wasClosed === isClosed) descend('.*', before.rest, after.rest);
  else {
    const verb = isClosed ? 'refused' : 'allowed';
    report(
      `other-properties-${verb}`,
      effectOf(isClosed, wasClosed),
      `other properties are now ${verb}`,
    );
  }
  descend('{keys}', both(before.keys, TEXT), both(after.keys, TEXT));
}

export function compareObjects(before: Variant, after: Variant, comparison: Comparison): void {
  const { flow, report, descend } = comparison;
  const [old, current] = [membersOf(before, flow), membersOf(after, flow)];
  for (const [key, schema] of old) {
    const counterpart = current.get(key);
    if (!counterpart) {
      propertyRemoved(key, before, after, comparison);
      continue;
    }
    const [was, is] = [before.required.has(key), after.required.has(key)];
    const state = is ? 'required' : 'optional';
    if (was !== is)
      report(`property-became-${state}`, effectOf(is, was), `is now ${state}`, stepTo(key));
    descend(stepTo(key), schema, counterpart);
  }
  for (const key of current.keys())
    if (!old.has(key)) propertyAdded(key, before, after, comparison);
  compareOtherProperties(before, after, comparison);
}

export function compareArrays(before: Variant, after: Variant, { descend }: Comparison): void {
  const fixed = Math.max(before.prefix.length, after.prefix.length);
  // Past this length only one side has items, which the bounds report.
  const most = Math.min(before.upper.value, after.upper.value);
  for (let index = 0; index < Math.min(fixed, most); index++) {
    descend(`[${index}]`, itemAt(before, index), itemAt(after, index));
  }
  if (most > fixed) descend('[]', before.rest, after.rest);
}
