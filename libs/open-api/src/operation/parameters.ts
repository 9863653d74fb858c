import { pathVariants, type ArrayFormat } from '@tenon/core';
import type { BaseParameterObject, ParameterObject } from 'openapi3-ts';
import { compact } from '../json';
import type { SlotSchema } from '../schema/slot-schema';
import type { ReadSlot } from './read-slot';
import type { RouteSlots } from './slots';

type Style = Pick<ParameterObject, 'style' | 'explode'>;

/** How a query or form carries a value. OpenAPI's default, the repeated key, needs no words. */
export function styleOf(
  { form, list }: SlotSchema,
  arrayFormat: ArrayFormat | undefined,
): Style | undefined {
  if (form === 'object') return { style: 'deepObject', explode: true };
  return list && arrayFormat === 'comma' ? { style: 'form', explode: false } : undefined;
}

/** The server takes an absent array for an empty one, since text cannot tell them apart. */
const mustBeSent = ({ optional, list }: SlotSchema): boolean => !optional && !list?.mayBeEmpty;

/** What parameters and response headers have in common. Without a schema, the value is any text. */
export const describeValue = (
  value: SlotSchema | undefined,
  required: boolean,
  style?: Style,
): BaseParameterObject =>
  compact({
    examples: value?.examples,
    description: value?.description,
    required: required || undefined,
    ...style,
    schema: value?.parameterSchema() ?? { type: 'string' },
  });

export function pathParameters({ route, path }: RouteSlots, read: ReadSlot): ParameterObject[] {
  const names = new Set(pathVariants(route.path)[0]!.names);
  const fields = names.size > 0 ? read(path)?.fields() : undefined;
  return [...names].map((name) => ({
    name,
    in: 'path',
    ...(name === '*' && { description: 'The rest of the path, which may hold slashes.' }),
    ...describeValue(fields?.get(name), true),
  }));
}

export function headerParameters(
  { route, headers }: RouteSlots,
  read: ReadSlot,
): ParameterObject[] {
  const fields = headers.flatMap(({ layer, slot }): [string, SlotSchema][] => {
    const slotSchema = read(slot);
    if (!slotSchema) return [];
    if (layer.kind === 'single') return [[layer.name, slotSchema]];
    return [...slotSchema.fields()].filter(([name]) => !layer.overridden.has(name.toLowerCase()));
  });
  const parameters = fields.map(([name, field]): ParameterObject => ({
    name,
    in: 'header',
    ...describeValue(field, mustBeSent(field)),
  }));
  if (route.idempotencyKey && !fields.some(([name]) => name.toLowerCase() === 'idempotency-key')) {
    parameters.push({
      name: 'Idempotency-Key',
      in: 'header',
      description: 'A unique value for this call, to be sent again with each retry of it.',
      schema: { type: 'string' },
    });
  }
  return parameters;
}

function jsonParameter(name: string, field: SlotSchema): ParameterObject {
  const { schema, examples, ...rest } = describeValue(field, !field.optional);
  return {
    name,
    in: 'query',
    ...rest,
    content: { 'application/json': compact({ schema, examples }) },
  };
}

export function queryParameters(
  { route, query }: RouteSlots,
  read: ReadSlot,
  jsonQuery: boolean,
): ParameterObject[] {
  const slotSchema = query && read(query);
  if (!slotSchema) return [];
  // An exploded object's own name never reaches the URL.
  if (slotSchema.isRecord && !jsonQuery) {
    return [
      {
        name: 'query',
        in: 'query',
        ...describeValue(slotSchema, false, { style: 'form', explode: true }),
      },
    ];
  }
  return [...slotSchema.fields()].map(([name, field]) =>
    jsonQuery
      ? jsonParameter(name, field)
      : {
          name,
          in: 'query',
          ...describeValue(field, mustBeSent(field), styleOf(field, route.arrayFormat)),
        },
  );
}
