import { isPlainObject } from '@tenon/schema';
import type { SchemaObject } from 'openapi3-ts';
import { toJson } from '../json';
import type { Components } from './components';
import { hoistTitled } from './hoist';
import type { Site } from './site';
import type { Form, Subject } from './subject';

const hasType = (schema: SchemaObject, type: string): boolean =>
  [schema.type].flat().includes(type as never);

function formOf(schema: SchemaObject): Form {
  if (schema.format === 'binary') return 'file';
  return hasType(schema, 'object') || schema.properties ? 'object' : 'text';
}

/** A transformer's schema, which is used as it is: nothing in it is converted. */
export function transformedSubject(
  source: SchemaObject,
  optional: boolean,
  site: Site,
  components: Components,
): Subject {
  const { description, ...undescribed } = source;
  const isList = hasType(source, 'array');
  const titles = site.direction === 'output' || source.title ? 'share' : 'share-if-free';
  const field = ([name, property]: [string, unknown]): [string, Subject] => [
    name,
    // JSON Schema also allows `true` for a schema.
    transformedSubject(
      isPlainObject(property) ? property : {},
      !source.required?.includes(name),
      site,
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
    schema: () => hoistTitled(source, { ...site, titles }, components),
    parameterSchema: () => hoistTitled(undescribed, { ...site, titles: 'inline' }, components),
  };
}
