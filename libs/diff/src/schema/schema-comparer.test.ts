import { describe, expect, test } from 'vitest';
import { diffDocuments } from '../diff-documents';
import { diffSchemas, gravest, json, object, ref, type Sample } from '../test/documents';

const text = { type: 'string' };
const number = { type: 'number' };
const integer = { type: 'integer' };
const list = (items: object, more = {}) => ({ type: 'array', items, ...more });
const tagged = (kind: string, properties = {}) =>
  object({ kind: { const: kind }, ...properties }, ['kind']);
const tree = (name: string, value: object): Sample => [
  ref(name),
  { [name]: object({ value, children: list(ref(name)) }) },
];

describe('a schema that narrows', () => {
  test.each<[string, string | undefined, Sample, Sample]>([
    ['type-changed', undefined, number, integer],
    ['type-changed', undefined, { type: ['string', 'number'] }, text],
    ['type-changed', undefined, {}, text],
    ['null-removed', undefined, { ...text, nullable: true }, text],
    ['null-removed', undefined, { anyOf: [text, { nullable: true }] }, text],
    ['enum-value-removed', undefined, { enum: ['a', 'b'] }, { const: 'a' }],
    ['enum-value-removed', undefined, { type: 'boolean' }, { const: true }],
    ['enum-added', undefined, text, { enum: ['a'] }],
    ['min-length-raised', undefined, text, { ...text, minLength: 1 }],
    ['max-length-lowered', undefined, { ...text, maxLength: 9 }, { ...text, maxLength: 8 }],
    ['minimum-raised', undefined, { ...number, minimum: 0 }, { ...number, exclusiveMinimum: 0 }],
    ['maximum-lowered', undefined, number, { ...number, maximum: 0 }],
    ['minimum-raised', undefined, { ...integer, format: 'int64' }, { ...integer, format: 'int32' }],
    [
      'multiple-of-changed',
      undefined,
      { ...number, multipleOf: 0.1 },
      { ...number, multipleOf: 0.3 },
    ],
    ['pattern-changed', undefined, text, { ...text, pattern: '^a' }],
    ['format-changed', undefined, text, { ...text, format: 'uuid' }],
    ['format-changed', undefined, { ...text, format: 'uri-reference' }, { ...text, format: 'uri' }],
    ['min-items-raised', undefined, list(text), list(text, { minItems: 1 })],
    ['unique-items-changed', undefined, list(text), list(text, { uniqueItems: true })],
    ['max-properties-lowered', undefined, object({}), object({}, [], { maxProperties: 2 })],
    ['condition-changed', undefined, text, { ...text, not: { const: 'a' } }],
    [
      'condition-changed',
      undefined,
      object({}),
      object({}, [], { dependentRequired: { a: ['b'] } }),
    ],
    ['type-changed', '[1]', list(number), list(number, { prefixItems: [number, integer] })],
    ['property-became-required', 'a', object({ a: text }), object({ a: text }, ['a'])],
    [
      'type-changed',
      '["a.b"][].c',
      object({ 'a.b': list(object({ c: number })) }),
      object({ 'a.b': list(object({ c: integer })) }),
    ],
    [
      'other-properties-refused',
      undefined,
      object({}),
      object({}, [], { additionalProperties: false }),
    ],
    [
      'other-properties-refused',
      undefined,
      object({}),
      object({}, [], { unevaluatedProperties: false }),
    ],
    ['type-changed', '*', { additionalProperties: number }, { additionalProperties: integer }],
    ['type-changed', '[/^x/]', object({}), { patternProperties: { '^x': text } }],
    ['max-length-lowered', '{keys}', object({}), { propertyNames: { maxLength: 3 } }],
    ['option-removed', undefined, { oneOf: [tagged('a'), tagged('b')] }, tagged('a')],
    [
      'type-changed',
      'n',
      { oneOf: [tagged('a', { n: number }), tagged('b')] },
      { oneOf: [tagged('b'), tagged('a', { n: integer })] },
    ],
    ['type-changed', 'value', tree('Old', number), tree('New', integer)],
  ])('%s at %s: %j to %j', (kind, field, wide, narrow) => {
    const [change] = diffSchemas('request', wide, narrow);
    expect(change).toMatchObject({
      level: 'breaking',
      code: `request-${kind}`,
      route: 'POST /a',
      in: 'body',
    });
    expect(change!.field).toBe(field);
    expect(gravest(diffSchemas('request', narrow, wide))).toBe('safe');
    expect(gravest(diffSchemas('response', wide, narrow))).toBe('safe');
    expect(gravest(diffSchemas('response', narrow, wide))).toBe('breaking');
  });
});

const closed = { additionalProperties: false };

test.each<[string, string, Sample, Sample]>([
  ['breaking', 'breaking', text, number],
  ['breaking', 'breaking', { enum: ['a'] }, { enum: ['b'] }],
  ['breaking', 'breaking', { pattern: 'a' }, { pattern: 'b' }],
  ['safe', 'safe', object({}), object({ a: text })],
  ['breaking', 'safe', object({}), object({ a: text }, ['a'])],
  ['safe', 'breaking', object({}, [], closed), object({ a: text }, [], closed)],
  [
    'breaking',
    'safe',
    { additionalProperties: number },
    object({ a: integer }, [], { additionalProperties: number }),
  ],
  ['warning', 'warning', object({ a: text }), object({})],
  ['warning', 'breaking', object({ a: text }, ['a']), object({})],
  ['breaking', 'warning', object({ a: text }, [], closed), object({}, [], closed)],
  ['none', 'safe', object({}), object({ a: { ...text, readOnly: true } }, ['a'])],
  [
    'breaking',
    'none',
    object({ a: { ...text, readOnly: true } }, ['a']),
    object({ a: text }, ['a']),
  ],
  [
    'none',
    'breaking',
    object({ a: text }, ['a']),
    object({ a: { allOf: [text], writeOnly: true } }, ['a']),
  ],
  ['warning', 'none', { ...number, default: 1 }, { ...number, default: 2 }],
  ['safe', 'safe', text, { ...text, deprecated: true }],
  [
    'warning',
    'safe',
    { oneOf: [object({ a: text }), text] },
    { oneOf: [object({ a: text }), text, object({ a: text }, [], { minProperties: 1 })] },
  ],
])('is %s in a request and %s in a response: %j to %j', (request, response, before, after) => {
  expect(gravest(diffSchemas('request', before, after))).toBe(request);
  expect(gravest(diffSchemas('response', before, after))).toBe(response);
});

const family = (parent: string): Sample => [
  ref(parent),
  {
    [parent]: { ...object({ name: text }), oneOf: [ref('Cat'), ref('Dog')] },
    Cat: { allOf: [ref(parent), tagged('cat')] },
    Dog: { allOf: [ref(parent), tagged('dog')] },
  },
];

test.each<[Sample, Sample]>([
  [
    { ...number, maximum: '5', nullable: 'yes' },
    { ...number, maximum: 5, nullable: true },
  ],
  [{ ...text, nullable: true }, { type: ['null', 'string'] }],
  [[{ nullable: true, allOf: [ref('A')] }, { A: text }], { oneOf: [{ type: 'null' }, text] }],
  [{ const: 'a' }, { ...text, enum: ['a'] }],
  [{ enum: ['a', 'b', 1] }, { anyOf: [{ const: 1 }, { const: 'b' }, { const: 'a' }] }],
  [{ enum: [true, false] }, { type: 'boolean' }],
  [{ enum: [{ a: 1, b: 2 }] }, { const: { b: 2, a: 1 } }],
  [{ anyOf: [text, { const: 'a' }] }, text],
  [{ enum: [1, 2, 3] }, { ...integer, exclusiveMinimum: 0, maximum: 3.5 }],
  [
    { ...number, minimum: 0, exclusiveMinimum: true },
    { ...number, exclusiveMinimum: 0 },
  ],
  [
    { ...integer, maximum: Number.MAX_SAFE_INTEGER },
    { ...number, multipleOf: 1 },
  ],
  [
    { ...text, pattern: 'a\\/b', description: 'x', example: 'a/b' },
    { allOf: [text, { pattern: 'a/b' }] },
  ],
  [
    { allOf: [object({ a: text }), { properties: { b: number } }, { required: ['a'] }] },
    object({ b: number, a: text }, ['a']),
  ],
  [{ properties: { a: text }, additionalProperties: true }, object({ a: text })],
  [
    { items: [text], additionalItems: false },
    { type: 'array', prefixItems: [text], maxItems: 1 },
  ],
  [
    { anyOf: [list(number), list(integer), list(text)] },
    { anyOf: [list(text), list(integer), list(number)] },
  ],
  [
    [{ not: ref('A') }, { A: text }],
    [{ not: ref('B') }, { B: { ...text, title: 'B' } }],
  ],
  [tree('Old', text), tree('New', text)],
  [
    tree('A', text),
    [object({ value: text, children: list(ref('A')) }), (tree('A', text) as object[])[1]!],
  ],
  [family('Pet'), { oneOf: [tagged('dog', { name: text }), tagged('cat', { name: text })] }],
])('finds no change between %j and %j', (a, b) => {
  for (const flow of ['request', 'response'] as const) {
    expect([...diffSchemas(flow, a, b), ...diffSchemas(flow, b, a)]).toEqual([]);
  }
});

test('names every route that a change deep in a large cycle reaches', () => {
  const size = 5000;
  const documentWith = (leaf: object) => ({
    paths: Object.fromEntries(
      [0, 2500, size - 1].map((index) => [
        `/${index}`,
        { get: { responses: { 200: json(ref(`S${index}`)) } } },
      ]),
    ),
    components: {
      schemas: Object.fromEntries(
        Array.from({ length: size }, (_, index) => {
          const next = { anyOf: [ref(`S${(index + 1) % size}`), { type: 'null' }] };
          return [
            `S${index}`,
            object({ left: next, right: { ...next }, value: index === size - 1 ? leaf : text }),
          ];
        }),
      ),
    },
  });
  const changes = diffDocuments(documentWith(text), documentWith(number));
  expect(changes.map(({ route, schema }) => `${route} ${schema}`)).toEqual([
    'GET /0 S4999',
    'GET /2500 S4999',
    'GET /4999 S4999',
  ]);
  expect(changes[2]!.field).toBe('value');
});

test('still sees a change under more unions than it can multiply out', () => {
  const unions = (last: object) => ({
    allOf: Array.from({ length: 40 }, (_, index) => ({
      anyOf: [
        object({ [`a${index}`]: index === 39 ? last : text }),
        object({ [`b${index}`]: text }),
      ],
    })),
  });
  expect(diffSchemas('request', unions(text), unions(text))).toEqual([]);
  expect(gravest(diffSchemas('request', unions(text), unions(number)))).toBe('breaking');
});
