import fc from 'fast-check';
import { z } from 'zod';

/** A schema, with the values of it that a text format can carry. */
export interface Sample {
  schema: z.ZodType;
  values: fc.Arbitrary<any>;
  /** Every value writes at least one field. */
  written: boolean;
}

// FormData rewrites line breaks before they are sent.
const text = fc
  .oneof(
    fc.string({ unit: 'grapheme', maxLength: 6 }),
    fc.string({ unit: fc.constantFrom(...'[]{},&=+% "\\1') }),
    fc.constantFrom('', 'true', 'null', '12', '2024-01-01', '\uFEFF'),
  )
  .filter((value) => !/[\r\n]/.test(value));
const number = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0);
const scalar = (schema: z.ZodType, values: fc.Arbitrary<unknown>): Sample => ({
  schema,
  values,
  written: true,
});

const nonText = [
  scalar(z.number(), number),
  scalar(z.bigint(), fc.bigInt()),
  scalar(z.boolean(), fc.boolean()),
  scalar(z.date(), fc.date({ noInvalidDate: true })),
  scalar(z.literal([1, 'two', true]), fc.constantFrom(1, 'two', true)),
  scalar(z.number().or(z.boolean()), fc.oneof(number, fc.boolean())),
];
const scalars = fc.constantFrom(
  scalar(z.string(), text),
  scalar(z.string(), text),
  ...nonText,
  ...nonText.map(({ schema, values }) => scalar(schema.nullable(), fc.option(values))),
);

const names = fc.constantFrom('a', 'b', 'é', 'two words', '0', '7', 'x,y', 'a.b');
const keys = fc.oneof(names, fc.constantFrom('', '123456789012', 'toString', 'a[b]', 'a]'));
const plain = <T extends object>(object: T) => ({ ...object });

function objectOf(members: Record<string, [Sample, boolean]>): Sample {
  const entries = Object.entries(members).map(([name, [member, optional]]) => ({
    name,
    ...member,
    optional: optional && member.written,
  }));
  const shape = entries.map(({ name, schema, optional }) => [
    name,
    optional ? schema.optional() : schema,
  ]);
  const required = entries.filter(({ optional }) => !optional);
  return {
    schema: z.object(Object.fromEntries(shape)),
    values: fc
      .record(Object.fromEntries(entries.map(({ name, values }) => [name, values])), {
        requiredKeys: required.map(({ name }) => name),
      })
      .map(plain),
    written: required.some(({ written }) => written),
  };
}

const tag = (value: unknown): [Sample, boolean] => [
  scalar(z.literal(value as string), fc.constant(value)),
  false,
];

const objects = (member: fc.Arbitrary<Sample>) =>
  fc.dictionary(names, fc.tuple(member, fc.boolean()), { maxKeys: 4 }).map(objectOf);

function samples(depth: number): fc.Arbitrary<Sample> {
  if (depth === 0) return scalars;
  const inner = samples(depth - 1);
  // Nothing on the wire would show how many unwritten items there were.
  const item = inner.filter(({ written }) => written);
  return fc.oneof(
    scalars,
    objects(inner),
    item.map(({ schema, values }) => ({
      schema: z.array(schema),
      values: fc.array(values, { maxLength: 3 }),
      written: false,
    })),
    item.map(({ schema, values }) =>
      scalar(z.array(schema).min(1), fc.array(values, { minLength: 1, maxLength: 3 })),
    ),
    item.map(({ schema, values }) => ({
      schema: z.record(z.string(), schema),
      values: fc.dictionary(keys, values, { maxKeys: 3 }).map(plain),
      written: false,
    })),
    fc
      .tuple(item, item)
      .map(([a, b]) => scalar(z.tuple([a.schema, b.schema]), fc.tuple(a.values, b.values))),
    fc.tuple(inner, inner).map(([first, second]) => {
      const a = objectOf({ kind: tag(1), value: [first, false] });
      const b = objectOf({ kind: tag('b'), value: [second, false] });
      const schema = z.discriminatedUnion('kind', [a.schema as any, b.schema as any]);
      return scalar(schema, fc.oneof(a.values, b.values));
    }),
  );
}

/** An object schema, and one of its values. */
export const schemasWithValues = objects(samples(3)).chain(({ schema, values }) =>
  values.map((value) => ({ schema, value })),
);
