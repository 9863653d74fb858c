import { resolveShape, type Direction, type Shape, type ShapeOf } from '@tenon/schema';

/** Shapes that differ only deeper than this are taken to overlap, which is always safe. */
const DEPTH = 3;

const JSON_TYPES: Partial<Record<Shape['kind'], string>> = {
  string: 'string',
  date: 'string',
  binary: 'string',
  number: 'number',
  bigint: 'number',
  boolean: 'boolean',
  array: 'array',
  tuple: 'array',
  object: 'object',
};

const jsonTypesOf = (shape: Shape): (string | undefined)[] =>
  shape.kind === 'enum'
    ? shape.values.map((value) => JSON_TYPES[typeof value as Shape['kind']])
    : [JSON_TYPES[shape.kind]];

function objectEscapes(
  value: ShapeOf<'object'>,
  schema: ShapeOf<'object'>,
  direction: Direction,
  depth: number,
): boolean {
  // A response has only its declared keys, since the others are stripped; a request may have more.
  const closed = direction === 'output' ? !value.additional : value.additional === false;
  const lacksOne = Object.entries(schema.properties).some(([key, wanted]) => {
    const held = Object.hasOwn(value.properties, key) ? value.properties[key] : undefined;
    if (!held) return closed && !wanted.optional;
    return !(held.optional && wanted.optional) && escapes(held, wanted, direction, depth - 1);
  });
  const isExtra = ([key, held]: [string, Shape]): boolean =>
    !held.optional && !Object.hasOwn(schema.properties, key);
  return (
    lacksOne || (schema.additional === false && Object.entries(value.properties).some(isExtra))
  );
}

/** Whether no value of the first shape can match the second one's schema. */
function escapes(first: Shape, second: Shape, direction: Direction, depth: number): boolean {
  if (depth < 0) return false;
  const [value, schema] = [resolveShape(first), resolveShape(second)];
  if (value.nullable && schema.nullable) return false;
  if (value.kind === 'never' || schema.kind === 'never') return true;
  if (value.kind === 'union')
    return value.options.every((one) => escapes(one, schema, direction, depth - 1));
  if (schema.kind === 'union')
    return schema.options.every((one) => escapes(value, one, direction, depth - 1));
  if (value.kind === 'object' && schema.kind === 'object')
    return objectEscapes(value, schema, direction, depth);
  if (value.kind === 'enum' && schema.kind === 'enum') {
    return !value.values.some((one) => schema.values.includes(one));
  }
  const types = jsonTypesOf(schema);
  return (
    !types.includes(undefined) && jsonTypesOf(value).every((type) => type && !types.includes(type))
  );
}

/** Whether each value matches just one option, as `oneOf` demands. */
export const areDisjoint = (options: Shape[], direction: Direction): boolean =>
  options.every((value, i) =>
    options.every((schema, j) => i === j || escapes(value, schema, direction, DEPTH)),
  );
