import {
  isPlainObject,
  readShape,
  type Direction,
  type Shape,
  type StandardSchemaV1,
} from '@tenon/schema';
import type { DataForm } from '../data/check';
import { joinPath, type FieldNode, type ScalarNode } from '../model/nodes';

/** A shape in one of its forms, to be described. */
export interface DescribedShape extends DataForm {
  node: FieldNode;
  deprecated?: readonly string[];
  /** Takes other keys too, as strings. */
  open?: boolean;
}

type JsonSchema = Record<string, unknown>;

type Converter = Record<Direction, (options: { target: string }) => JsonSchema>;

const isPresent = (node: FieldNode, { layers }: DataForm): boolean =>
  node.kind !== 'derived' || layers.includes(node.layer);

function scalarShape({ type, optional, nullable, image }: ScalarNode): Shape {
  const traits = {
    ...(optional && { optional }),
    ...(nullable && { nullable }),
    ...(image && { description: `An image of ${image.width} by ${image.height} pixels` }),
  };
  if (type === 'URL') return { kind: 'string', format: 'uri-reference', ...traits };
  return { kind: type === 'Date' ? 'date' : type, ...traits };
}

/** The structure that Tenon's own tools read. Unlike JSON Schema, it has dates and every validator. */
export function toShape(subject: DescribedShape, side: Direction, at = ''): Shape {
  const { node, partial, deprecated, open } = subject;
  const whole = (inner: FieldNode): Shape =>
    toShape({ ...subject, node: inner, partial: false }, side, at);
  if (node.kind === 'scalar') return scalarShape(node);
  if (node.kind === 'schema') return readShape(node.schema, side)!;
  if (node.kind === 'derived') return node.type ? whole(node.type) : { kind: 'any' };
  if (node.kind === 'array') return { kind: 'array', items: whole(node.item) };

  const properties: Record<string, Shape> = {};
  for (const [name, child] of node.fields) {
    if (!isPresent(child, subject)) continue;
    const path = joinPath(at, name);
    let shape = toShape({ ...subject, node: child }, side, path);
    if (partial) shape = { ...shape, optional: true };
    if (deprecated?.includes(path)) shape = { ...shape, meta: { ...shape.meta, deprecated: true } };
    properties[name] = shape;
  }
  return { kind: 'object', properties, ...(open && { additional: { kind: 'string' } }) };
}

/** A JSON Schema whose references still hold once it has moved to `pointer`. */
function moved(node: unknown, pointer: string): unknown {
  if (Array.isArray(node)) return node.map((item) => moved(item, pointer));
  if (!isPlainObject(node)) return node;
  const entries = Object.entries(node).map(([key, value]) => {
    const isLocal = key === '$ref' && typeof value === 'string' && /^#(\/|$)/.test(value);
    return [key, isLocal ? pointer + value.slice(1) : moved(value, pointer)];
  });
  return Object.fromEntries(entries);
}

function embeddedJsonSchema(schema: StandardSchemaV1, side: Direction, target: string): JsonSchema {
  try {
    const { jsonSchema } = schema['~standard'] as { jsonSchema?: Converter };
    const { $schema: _dialect, ...own } = jsonSchema?.[side]({ target }) ?? {};
    return own;
  } catch {
    // A validator refuses to describe such things as a date; the rest of the shape is still of use.
    return {};
  }
}

function scalarJsonSchema({ type, nullable }: ScalarNode, target: string): JsonSchema {
  const format = type === 'Date' ? 'date-time' : type === 'URL' && 'uri-reference';
  const own = format ? { type: 'string', format } : { type };
  if (!nullable) return own;
  return target === 'openapi-3.0' ? { ...own, nullable } : { ...own, type: [own.type, 'null'] };
}

/** The same structure for other tools, as Standard JSON Schema asks. */
export function toJsonSchema(subject: DescribedShape, side: Direction, target: string): JsonSchema {
  function write(node: FieldNode, shape: Shape, pointer: string): JsonSchema {
    if (node.kind === 'scalar') return scalarJsonSchema(node, target);
    if (node.kind === 'derived') return node.type ? write(node.type, shape, pointer) : {};
    if (node.kind === 'schema') {
      return moved(embeddedJsonSchema(node.schema, side, target), pointer) as JsonSchema;
    }
    if (node.kind === 'array') {
      const { items } = shape as Shape & { kind: 'array' };
      return { type: 'array', items: write(node.item, items, `${pointer}/items`) };
    }
    const { properties, additional } = shape as Shape & { kind: 'object' };
    const members = Object.entries(properties).map(([name, member]) => {
      const segment = encodeURIComponent(name.replaceAll('~', '~0').replaceAll('/', '~1'));
      const own = write(node.fields.get(name)!, member, `${pointer}/properties/${segment}`);
      return [name, member.meta?.deprecated ? { ...own, deprecated: true } : own];
    });
    return {
      type: 'object',
      properties: Object.fromEntries(members),
      required: Object.keys(properties).filter((name) => !properties[name]!.optional),
      ...(additional && { additionalProperties: { type: 'string' } }),
    };
  }
  return write(subject.node, toShape(subject, side), '#');
}
