import { anyShape, objectShape, opaque, recordShape, simpleShape } from './build-shape';
import { limitValue, refine } from './constraints';
import type { Shape } from './shape';
import { compact, withTraits } from './traits';

export type JsonSchemaNode = Record<string, unknown>;
type ReadChild = (child: unknown) => Shape;

/** The keywords that belong to each type, and so imply it where `type` is left out. */
export const TYPE_KEYWORDS: Record<string, string[]> = {
  object: ['properties', 'required', 'additionalProperties', 'patternProperties', 'propertyNames'],
  array: ['items', 'prefixItems', 'additionalItems', 'minItems', 'maxItems', 'uniqueItems'],
  number: ['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum', 'multipleOf'],
  string: ['minLength', 'maxLength', 'pattern', 'format'],
};

const numberIn = (value: unknown): number | undefined =>
  typeof value === 'number' ? value : undefined;
export const textIn = (value: unknown): string | undefined =>
  typeof value === 'string' ? value : undefined;
export const membersIn = (value: unknown): JsonSchemaNode =>
  typeof value === 'object' && value !== null ? (value as JsonSchemaNode) : {};

export function readBinary(node: JsonSchemaNode): Shape {
  const mediaType = textIn(node.contentMediaType);
  return compact({
    kind: 'binary',
    as: 'File',
    mediaTypes: mediaType ? [mediaType] : undefined,
    minBytes: numberIn(node.minLength),
    maxBytes: numberIn(node.maxLength),
  });
}

function readString(node: JsonSchemaNode): Shape {
  if (node.format === 'binary') return readBinary(node);
  const [minLength, maxLength] = [node.minLength, node.maxLength].map(numberIn);
  const patterns = typeof node.pattern === 'string' ? [node.pattern] : undefined;
  return compact({ kind: 'string', minLength, maxLength, format: textIn(node.format), patterns });
}

function readNumber(node: JsonSchemaNode, integer: boolean): Shape {
  let shape = compact<Shape>({
    kind: 'number',
    integer: integer || undefined,
    format: textIn(node.format),
    multipleOf: numberIn(node.multipleOf),
  });
  for (const [limit, bound, exclusive] of [
    ['min', node.minimum, node.exclusiveMinimum],
    ['max', node.maximum, node.exclusiveMaximum],
  ] as const) {
    // OpenAPI 3.0 makes a bound exclusive with a flag; later drafts give a bound of its own.
    if (typeof bound === 'number') shape = limitValue(shape, limit, bound, exclusive !== true);
    if (typeof exclusive === 'number') shape = limitValue(shape, limit, exclusive, false);
  }
  return shape;
}

function readArray(node: JsonSchemaNode, read: ReadChild): Shape {
  const minItems = numberIn(node.minItems);
  const maxItems = numberIn(node.maxItems);
  const [leading, others = true] = Array.isArray(node.items)
    ? [node.items, node.additionalItems]
    : [node.prefixItems, node.items];
  if (!Array.isArray(leading)) {
    const unique = node.uniqueItems === true || undefined;
    return compact({ kind: 'array', items: read(others), minItems, maxItems, unique });
  }
  const isClosed = others === false || (maxItems ?? Infinity) <= leading.length;
  const hasOtherLimits = (minItems ?? 0) > leading.length || (!isClosed && maxItems !== undefined);
  return compact({
    kind: 'tuple',
    items: leading.map((item, index) =>
      withTraits(read(item), { optional: index >= (minItems ?? 0) || undefined }),
    ),
    rest: isClosed ? undefined : read(others),
    refined: hasOtherLimits || node.uniqueItems === true || undefined,
  });
}

function readObject(node: JsonSchemaNode, read: ReadChild): Shape {
  const required = new Set(Array.isArray(node.required) ? node.required.map(String) : []);
  const declared = membersIn(node.properties);
  const patterned = Object.entries(membersIn(node.patternProperties));
  const others =
    node.additionalProperties === undefined ? undefined : read(node.additionalProperties);

  if (required.size === 0 && Object.keys(declared).length === 0) {
    const [only] = patterned;
    if (only && patterned.length === 1 && (!others || others.kind === 'never')) {
      return recordShape({ kind: 'string', patterns: [only[0]] }, read(only[1]));
    }
    if (!only && node.propertyNames)
      return recordShape(read(node.propertyNames), others ?? anyShape());
  }

  const keys = [...new Set([...Object.keys(declared), ...required])];
  const property = (key: string): Shape =>
    withTraits(Object.hasOwn(declared, key) ? read(declared[key]) : (others ?? anyShape()), {
      optional: !required.has(key) || undefined,
    });
  // Keys that match a pattern escape `additionalProperties`, so it cannot speak for all the others.
  const shape = objectShape(
    Object.fromEntries(keys.map((key) => [key, property(key)])),
    patterned.length ? anyShape() : others,
  );
  return patterned.length || node.propertyNames ? refine(shape) : shape;
}

/** Reads the keywords of one of a node's types. */
export function readJsonType(type: unknown, node: JsonSchemaNode, read: ReadChild): Shape {
  switch (type) {
    case 'null':
    case 'boolean':
      return simpleShape(type);
    case 'string':
      return readString(node);
    case 'number':
    case 'integer':
      return readNumber(node, type === 'integer');
    case 'array':
      return readArray(node, read);
    case 'object':
      return readObject(node, read);
    default:
      return opaque(`the unknown type ${JSON.stringify(type)}`);
  }
}
