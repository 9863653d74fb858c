import { isPlainObject } from '@tenon/schema';
import type { SchemaObject } from 'openapi3-ts';
import { toJson } from '../json';
import type { Components } from './components';
import { hoistTitled } from './hoist';
import type { WriteContext } from './write-context';
import type { FieldEncoding, SlotSchema } from './slot-schema';

const hasType = (schema: SchemaObject, type: string): boolean =>
  [schema.type].flat().includes(type as never);

function formOf(schema: SchemaObject): FieldEncoding {
  if (schema.format === 'binary') return 'file';
  return hasType(schema, 'object') || schema.properties ? 'object' : 'text';
}

/** A transformer's schema, which is used as it is: nothing in it is converted. */
export function slotFromTransformer(
  source: SchemaObject,
  optional: boolean,
  context: WriteContext,
  components: Components,
): SlotSchema {
  const { description, ...undescribed } = source;
  const isList = hasType(source, 'array');
  const titles = context.direction === 'output' || source.title ? 'share' : 'share-if-free';
  const field = ([name, property]: [string, unknown]): [string, SlotSchema] => [
    name,
    // JSON Schema also allows `true` for a schema.
    slotFromTransformer(
      isPlainObject(property) ? property : {},
      !source.required?.includes(name),
      context,
      components,
    ),
  ];
  return {
    optional,
    description,
    examples: toJson(source.mediaExamples),
    form: formOf(isList ? (source.items ?? {}) : source),
    list: isList ? { mayBeEmpty: !source.minItems } : undefined,
    isRecord: !source.properties && isPlainObject(source.additionalProperties),
    fields: () => new Map(Object.entries(source.properties ?? {}).map(field)),
    schema: () => hoistTitled(source, { ...context, titles }, components),
    parameterSchema: () => hoistTitled(undescribed, { ...context, titles: 'inline' }, components),
  };
}
