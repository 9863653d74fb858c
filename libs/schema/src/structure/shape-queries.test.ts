import { expect, it } from 'vitest';
import * as z from 'zod';
import { alternativesOf, propertiesOf, resolveShape, someShape } from './shape-queries';
import { input, number, string } from './test/libraries';

it('resolves a link to the same shape each time, with the traits of both', () => {
  const Node: any = z.object({ next: z.lazy(() => Node).optional() }).meta({ id: 'Node' });
  const { next } = input(Node).properties;
  expect(resolveShape(next)).toBe(resolveShape(next));
  expect(resolveShape(next)).toMatchObject({
    kind: 'object',
    optional: true,
    meta: { id: 'Node' },
  });
  expect(resolveShape(next).named).toBe(input(Node));
});

it('survives schemas that hold nothing but themselves', () => {
  const Self: any = z.lazy(() => Self);
  const Either: any = z.lazy(() => z.union([z.string(), z.union([z.number(), Either])]));
  const Both: any = z.lazy(() => z.intersection(z.object({ a: z.string() }), Both));
  expect(resolveShape(input(Self)).kind).toBe('opaque');
  expect(alternativesOf(input(Either))).toStrictEqual([string, number]);
  expect(propertiesOf(input(Both))).toStrictEqual({ a: string });
});

it('merges the properties of unions and intersections', () => {
  const schema = z
    .union([z.object({ t: z.literal('a'), a: z.string() }), z.object({ t: z.literal('b') })])
    .and(z.object({ n: z.number() }));
  expect(propertiesOf(input(schema))).toStrictEqual({
    t: { kind: 'enum', values: ['a', 'b'] },
    a: { ...string, optional: true },
    n: number,
  });
  expect(propertiesOf(input(z.string()))).toStrictEqual({});
});

it('searches everywhere, through cycles', () => {
  const Tree: any = z.object({
    children: z.array(z.lazy(() => Tree)),
    log: z.record(z.string(), z.tuple([z.string()], z.date())),
  });
  expect(someShape(input(Tree), ({ kind }) => kind === 'date')).toBe(true);
  expect(someShape(input(Tree), ({ kind }) => kind === 'binary')).toBe(false);
});

it('lazy schemas that share one helper are not taken for an endless one', () => {
  const all = Array.from({ length: 6 }, () => z.lazy(() => z.object({ ...all })));
  expect(someShape(input(all[0]), ({ kind }) => kind === 'opaque')).toBe(false);
});
