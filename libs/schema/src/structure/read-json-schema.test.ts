import fc from 'fast-check';
import { expect, it } from 'vitest';
import { shapeFromJsonSchema } from './read-json-schema';
import { propertiesOf, resolveShape, someShape } from './shape-queries';
import { any, number, string } from './test/libraries';

const text = { type: 'string' };
const numeric = { type: 'number' };

it.each<[unknown, object]>([
  [true, any],
  [{}, any],
  [{ not: {} }, { kind: 'never' }],
  [
    { ...text, nullable: true },
    { ...string, nullable: true },
  ],
  [
    { type: ['string', 'number', 'null'], minimum: 1 },
    { kind: 'union', options: [string, { ...number, minimum: 1 }], nullable: true },
  ],
  [
    { type: 'integer', format: 'int64', minimum: 0, exclusiveMinimum: true, exclusiveMaximum: 9 },
    { ...number, integer: true, format: 'int64', exclusiveMinimum: 0, exclusiveMaximum: 9 },
  ],
  [{ const: null }, { kind: 'never', nullable: true }],
  [
    { ...text, oneOf: [{ const: 'a' }, { const: 'b' }] },
    { kind: 'enum', values: ['a', 'b'] },
  ],
  [{ oneOf: [text, numeric] }, { kind: 'union', options: [string, number], exclusive: true }],
  [
    { anyOf: [text, { type: 'null' }], default: null },
    { ...string, nullable: true, default: { value: null } },
  ],
  [{ allOf: [text, { description: 'Who' }] }, { ...string, description: 'Who' }],
  [
    { prefixItems: [text, numeric], minItems: 1, items: false },
    { kind: 'tuple', items: [string, { ...number, optional: true }] },
  ],
  [
    { items: [text], minItems: 1, additionalItems: numeric },
    { kind: 'tuple', items: [string], rest: number },
  ],
  [
    { type: 'array', uniqueItems: true },
    { kind: 'array', items: any, unique: true },
  ],
  [
    { ...text, format: 'binary' },
    { kind: 'binary', as: 'File' },
  ],
  [{ contentMediaType: 'image/png' }, { kind: 'binary', as: 'File', mediaTypes: ['image/png'] }],
  [
    { patternProperties: { '^x-': text } },
    { kind: 'object', properties: {}, additional: string, keys: { ...string, patterns: ['^x-'] } },
  ],
  [
    { type: 'object', minProperties: 1 },
    { kind: 'object', properties: {}, refined: true },
  ],
  [
    { ...text, title: 'T', readOnly: true, example: 'a', 'x-y': 1 },
    { ...string, meta: { title: 'T', readOnly: true, example: 'a', 'x-y': 1 } },
  ],
  [{ $ref: 'other.json#/a' }, { kind: 'opaque', reason: 'the unresolved reference other.json#/a' }],
  [{ $ref: '#/constructor' }, { kind: 'opaque', reason: 'the unresolved reference #/constructor' }],
  [{ $ref: '#/$defs/a~1b%20c', $defs: { 'a/b c': text } }, string],
])('reads %j', (schema, shape) => {
  expect(shapeFromJsonSchema(schema)).toStrictEqual(shape);
});

const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });
const schemas = {
  Pet: { type: 'object', discriminator: { propertyName: 'type' }, oneOf: [ref('Cat'), ref('Dog')] },
  Cat: {
    type: 'object',
    properties: { type: { const: 'cat' }, friend: { ...ref('Pet'), description: 'Best' } },
  },
  Dog: { allOf: [{ properties: { name: text } }, { required: ['name'] }] },
};
const document = { components: { schemas } };
const read = (schema: unknown): any => shapeFromJsonSchema(schema, document);

it('names components, and follows references with siblings and cycles', () => {
  const Pet = read(ref('Pet'));
  expect(Pet).toBe(read(schemas.Pet));
  expect(Pet).toMatchObject({ kind: 'union', discriminator: 'type', meta: { id: 'Pet' } });
  const friend = resolveShape(Pet.options[0].properties.friend);
  expect(friend).toMatchObject({ kind: 'union', description: 'Best', optional: true });
  expect(friend.named).toBe(Pet);
  expect(read({ allOf: [ref('Dog')], nullable: true }).named).toBe(read(schemas.Dog));
});

it('lets one part of allOf require the property of another', () => {
  expect(propertiesOf(read(schemas.Dog))).toStrictEqual({ name: string });
});

it('gives a shape that can be walked for any JSON at all', () => {
  const keyword = fc.constantFrom(
    'type',
    '$ref',
    'allOf',
    'oneOf',
    'properties',
    'items',
    'enum',
    'required',
    'nullable',
  );
  const { node } = fc.letrec((tie) => ({
    node: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom(null, true, 1, '#', '#/items', '#/%FF', 'object', 'array'),
      fc.array(tie('node'), { maxLength: 3 }),
      fc.dictionary(keyword, tie('node'), { maxKeys: 4 }),
    ),
  }));
  fc.assert(
    fc.property(node, (schema) => {
      const shape = shapeFromJsonSchema(schema);
      expect(propertiesOf(shape)).toBeTypeOf('object');
      expect(someShape(shape, (part) => resolveShape(part).kind === 'lazy')).toBe(false);
    }),
    { seed: 1, numRuns: 500 },
  );
});
