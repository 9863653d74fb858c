import { isPlainObject } from '@tenon/schema';
import { mapValues, toJson, type JsonSchema } from '../json';
import { nameClash, type Components } from './components';
import type { WriteContext } from './write-context';

const SUBSCHEMAS = new Set([
  'allOf',
  'anyOf',
  'oneOf',
  'not',
  'items',
  'prefixItems',
  'additionalProperties',
]);

/** A copy of a transformer's schema, with each titled part moved into the components. */
export function hoistTitled(
  source: JsonSchema,
  context: WriteContext,
  components: Components,
): JsonSchema {
  const hoist = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(hoist);
    return isPlainObject(value) ? hoistTitled(value, context, components) : value;
  };
  const copy = (schema: JsonSchema): JsonSchema =>
    mapValues(schema, (value, keyword) => {
      if (keyword === 'properties' && isPlainObject(value)) return mapValues(value, hoist);
      return SUBSCHEMAS.has(keyword) ? hoist(value) : toJson(value);
    });

  const { mediaExamples, ...schema } = source;
  const { title: name } = schema;
  if (typeof name !== 'string' || !name || context.titles === 'inline') return copy(schema);
  const { nullable, ...structure } = schema;
  const slot = components.refer(
    { name, direction: context.direction, source, write: () => copy(structure) },
    { nullable: !!nullable, keywords: {} },
  );
  if (!slot && context.titles === 'share') throw nameClash(name, context.label);
  return slot ?? copy(schema);
}
