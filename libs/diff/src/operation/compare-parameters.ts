import { isJsonType } from '@tenon/core';
import { levelOf } from '../change';
import { both } from '../schema/intersect';
import type { Schema } from '../schema/schema';
import type { Parameter } from './operation';
import { REPEATED } from './read-parameters';
import type { Place, RouteComparison } from './route-comparison';

type Parameters = Map<string, Parameter>;

const isSingle = ({ schema }: Parameter): boolean =>
  schema.variants.every(({ type }) => type !== 'array' && type !== 'object');

function compareParameter(
  before: Parameter,
  after: Parameter,
  place: Place,
  noun: string,
  comparison: RouteComparison,
): void {
  const { flow, report } = comparison;
  if (before.required !== after.required) {
    const state = after.required ? 'required' : 'optional';
    report(
      `${noun}-became-${state}`,
      levelOf(after.required ? 'narrows' : 'widens', flow),
      `is now ${state}`,
      place,
    );
  }
  if (after.deprecated && !before.deprecated)
    report('deprecated', 'safe', 'is now deprecated', place);
  if (before.allowsEmpty && !after.allowsEmpty) {
    report('empty-value-refused', 'warning', 'no longer has allowEmptyValue', place);
  }

  // One `tag=a` is also a list of one, so a value may become a list of repeated keys.
  const [list, ...others] = after.schema.variants;
  const becameList =
    flow === 'request' &&
    after.style === 'form, exploded' &&
    list?.type === 'array' &&
    !(others.length || list.prefix.length || list.lower.value > 1) &&
    isSingle(before);
  if (becameList && before.style === 'form') {
    report('type-changed', 'safe', 'may now be repeated', place);
    return comparison.compareSchemas(before.schema, list.rest, place, true);
  }
  if (
    before.style !== after.style &&
    !(isSingle(before) && before.style === after.style.split(',')[0])
  ) {
    report(
      'style-changed',
      'breaking',
      `style changed from ${before.style} to ${after.style}`,
      place,
    );
  }
  const areRepeated = before.style === after.style && after.style === 'form, exploded';
  const asSent = ({ schema }: Parameter): Schema => (areRepeated ? both(schema, REPEATED) : schema);
  comparison.compareSchemas(asSent(before), asSent(after), place, !isJsonType(after.style));
}

/** Compares a request's parameters or, given its name as `part`, a response's headers. */
export function compareParameters(
  before: Parameters,
  after: Parameters,
  comparison: RouteComparison,
  part?: string,
): void {
  const { flow, report } = comparison;
  const noun = part ? 'header' : 'parameter';
  for (const id of new Set([...before.keys(), ...after.keys()])) {
    const [old, current] = [before.get(id), after.get(id)];
    const { in: location, name, required } = (current ?? old)!;
    const place = { in: part ? `${part} header` : location, field: name };
    if (!part && comparison.isTypeOnly(location, location !== 'path')) continue;
    if (old && current) compareParameter(old, current, place, noun, comparison);
    else if (old) {
      const level = flow === 'response' && required ? 'breaking' : 'warning';
      const consequence = flow === 'request' ? ', so what clients send may be ignored' : '';
      report(`${noun}-removed`, level, `was removed${consequence}`, place);
    } else if (required && flow === 'request') {
      report(`required-${noun}-added`, 'breaking', 'is new and required', place);
    } else report(`${noun}-added`, 'safe', 'is new', place);
  }
}
