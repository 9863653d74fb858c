import { Ajv2020 } from 'ajv/dist/2020';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { diffSchemas, gravest, ref } from '../test/documents';

type Json = Record<string, any>;

const small = fc.integer({ min: 0, max: 3 });
const scalar = fc.constantFrom<unknown>(
  null,
  true,
  false,
  -1,
  0,
  0.5,
  1,
  2,
  3,
  4,
  '',
  'a',
  'b',
  'ab',
  'abab',
);
const keywords = (type: string, optional: Json) =>
  fc.record(
    { type: fc.constant(type), ...optional },
    { requiredKeys: ['type'], noNullPrototype: true },
  );

// Every object declares the same keys: diff takes it that clients send no key that was never declared.
const { schema } = fc.letrec<Json>((tie) => {
  const member = fc.oneof({ weight: 8, arbitrary: tie('schema') }, fc.constant(ref('Root')));
  const pair = fc.array(tie('schema'), { minLength: 2, maxLength: 2 });
  return {
    leaf: fc.oneof(
      keywords('string', {
        minLength: small,
        maxLength: small,
        pattern: fc.constantFrom('^a', 'b$'),
      }),
      keywords('number', {
        minimum: small,
        exclusiveMaximum: small,
        multipleOf: fc.constantFrom(0.5, 2),
      }),
      keywords('integer', { exclusiveMinimum: small, maximum: small }),
      fc.constantFrom(
        {},
        { type: 'boolean' },
        { type: ['string', 'null'] },
        { type: 'string' },
        { not: { const: 1 } },
      ),
      fc.uniqueArray(scalar, { minLength: 1, maxLength: 4 }).map((values) => ({ enum: values })),
    ),
    schema: fc.oneof(
      { maxDepth: 2, depthIdentifier: 'schema' },
      tie('leaf'),
      keywords('array', {
        items: member,
        prefixItems: pair,
        maxItems: small,
        uniqueItems: fc.boolean(),
      }),
      fc
        .tuple(
          member,
          member,
          keywords('object', {
            required: fc.subarray(['a', 'b']),
            additionalProperties: fc.oneof(fc.boolean(), tie('leaf')),
            maxProperties: small,
          }),
        )
        .map(([a, b, rest]) => ({ ...rest, properties: { a, b } })),
      pair.map((anyOf) => ({ anyOf })),
      pair.map((allOf) => ({ allOf })),
    ),
  };
});

const { value } = fc.letrec<Json>((tie) => ({
  value: fc.oneof(
    { maxDepth: 2 },
    scalar,
    fc.array(tie('value'), { maxLength: 3 }),
    fc.record(
      { a: tie('value'), b: tie('value'), other: scalar },
      { requiredKeys: [], noNullPrototype: true },
    ),
  ),
}));
const values = fc.sample(value, { seed: 1, numRuns: 1500 });

/** The schema with one of its parts replaced, dropped, or joined with another. */
function mutate(original: Json, other: Json, pick: number, how: number): Json {
  const root = { schema: JSON.parse(JSON.stringify(original)) };
  const slots: [Json, string][] = [];
  const visit = (owner: Json, key: string) => {
    slots.push([owner, key]);
    const node = owner[key];
    if (node.items) visit(node, 'items');
    for (const group of [node.properties, node.prefixItems, node.anyOf, node.allOf]) {
      for (const name of Object.keys(group ?? {})) visit(group, name);
    }
  };
  visit(root, 'schema');
  const [owner, key] = slots[pick % slots.length]!;
  const node = owner[key];
  const droppable = Object.keys(node).filter((name) => name !== 'type' && name !== 'properties');
  const { [droppable[pick % droppable.length]!]: _, ...without } = node;
  owner[key] = [other, { anyOf: [other, node] }, { allOf: [node, other] }, without][how];
  return root.schema;
}

const ajv = new Ajv2020({ strict: false, validateSchema: false, code: { optimize: false } });
const validatorOf = (Root: Json) =>
  ajv.compile({ ...ref('Root'), components: { schemas: { Root } } });

test.each(['request', 'response'] as const)(
  'a %s change that is not breaking refuses no value',
  (flow) => {
    let passed = 0;
    fc.assert(
      fc.property(
        schema,
        schema,
        fc.nat(),
        small,
        fc.boolean(),
        (first, other, pick, how, isSwapped) => {
          const second = mutate(first, other, pick, how);
          const [before, after] = isSwapped ? [second, first] : [first, second];
          const changes = diffSchemas(
            flow,
            [ref('Root'), { Root: before }],
            [ref('Root'), { Root: after }],
          );
          if (
            gravest(changes) === 'breaking' ||
            changes.some(({ code }) => /property-(added|removed)/.test(code))
          )
            return;
          passed++;
          const [sender, reader] = (flow === 'request' ? [before, after] : [after, before]).map(
            validatorOf,
          );
          expect(values.find((each) => sender!(each) && !reader!(each))).toBeUndefined();
        },
      ),
      { seed: Number(process.env.SEED ?? 7), numRuns: Number(process.env.RUNS ?? 400) },
    );
    expect(passed).toBeGreaterThan(100);
  },
);

test('a schema equals itself with its unions and intersections reversed', () => {
  const reversed = (original: Json) =>
    JSON.parse(JSON.stringify(original), (key, member) =>
      /^(anyOf|allOf|enum)$/.test(key) ? member.reverse() : member,
    );
  fc.assert(
    fc.property(schema, (Root) => {
      expect(
        diffSchemas('request', [ref('Root'), { Root }], [ref('Root'), { Root: reversed(Root) }]),
      ).toEqual([]);
    }),
    { seed: Number(process.env.SEED ?? 7), numRuns: Number(process.env.RUNS ?? 400) },
  );
});
