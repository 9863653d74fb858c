import { expect, it } from 'vitest';
import { z } from 'zod';
import { readShape } from '../structure';
import { planDateRevival, type DateRevivalOptions } from './date-revival';

const plan = (schema: unknown, options?: DateRevivalOptions) =>
  planDateRevival(readShape(schema, 'input'), options);

const ISO = '2024-02-29T10:20:30.456Z';
const date = new Date(ISO);
const event = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('due'), value: z.date() }),
  z.object({ kind: z.literal('note'), value: z.string() }),
]);

it.each<[string, z.ZodType, unknown, unknown]>([
  ['a date', z.date(), ISO, date],
  ['what is no date', z.date(), 'soon', 'soon'],
  ['empty text', z.date().nullable(), '', ''],
  ['text that could be one', z.date().or(z.string()), ISO, ISO],
  ['a record of lists', z.record(z.string(), z.date().array()), { a: [ISO] }, { a: [date] }],
  ['a tuple', z.tuple([z.string(), z.date()]), [ISO, ISO, ISO], [ISO, date, ISO]],
  ['one tag', event, { kind: 'due', value: ISO }, { kind: 'due', value: date }],
  ['another tag', event, { kind: 'note', value: ISO }, { kind: 'note', value: ISO }],
  [
    'nothing else',
    z.object({ at: z.date(), n: z.number(), id: z.bigint(), list: z.date().array() }),
    { at: ISO, n: '1', id: '1' },
    { at: date, n: '1', id: '1' },
  ],
])('restores dates: %s', (_name, schema, sent, seen) => {
  const before = structuredClone(sent);
  expect(plan(schema)!(sent)).toStrictEqual(seen);
  expect(sent).toStrictEqual(before);
});

it('has nothing to do without a date', () => {
  expect(plan(z.object({ at: z.iso.datetime(), id: z.bigint() }))).toBeUndefined();
});

it('leaves a date to a schema that coerces it, unless told not to', () => {
  const schema = z.object({ at: z.coerce.date() });
  expect(plan(schema)).toBeUndefined();
  expect(plan(schema, { ignoreCoerces: true })!({ at: ISO })).toEqual({ at: date });
});

it('restores bigints when told to', () => {
  expect(plan(z.bigint().array(), { bigints: true })!(['1', 2, 'x'])).toEqual([1n, 2, 'x']);
});

it('survives JSON deeper than the stack', () => {
  const tree: z.ZodType = z.lazy(() => z.array(tree.or(z.date())));
  const deep = JSON.parse(`["${ISO}",${'['.repeat(50_000)}${']'.repeat(50_000)}]`);
  expect((plan(tree)!(deep) as unknown[])[0]).toEqual(date);
});
