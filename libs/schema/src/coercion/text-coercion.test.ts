import { type } from 'arktype';
import * as v from 'valibot';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { z as z3 } from 'zod3';
import { readShape } from '../structure';
import { planTextCoercion, type TextCoercionOptions } from './text-coercion';

const plan = (schema: unknown, options?: TextCoercionOptions) =>
  planTextCoercion(readShape(schema, 'input'), options);

function freeze<T>(value: T): T {
  if (value && typeof value === 'object' && !(value instanceof Blob)) {
    Object.values(Object.freeze(value)).forEach(freeze);
  }
  return value;
}

const ABSENT = Symbol('absent');
type Case = [name: string, schema: z.ZodType, sent: unknown, seen: unknown];

function check(cases: Case[], options?: TextCoercionOptions) {
  it.each(cases)('%s', (_name, schema, sent, seen) => {
    const coerce = plan(z.object({ a: schema, other: z.number().optional() }), options)!;
    const result = coerce(freeze(sent === ABSENT ? {} : { a: sent }));
    expect(result).toStrictEqual(seen === ABSENT ? {} : { a: seen });
  });
}

const n = z.number();
const s = z.string();
const numbers = z.array(n);
const ISO = '2024-02-29T10:20:30.456Z';
const date = new Date(ISO);
const file = new File(['x'], 'x.txt');

describe('scalars', () => {
  check([
    ['a number', n, '-1.5e+3', -1500],
    ['leading zeros', n, '007', 7],
    ...['0x10', ' 1', '1\n', 'Infinity', 'NaN', '1e999', '1,5', '1_0', '-', '١'].map(
      (text): Case => [`${JSON.stringify(text)} is no number`, n, text, text],
    ),
    ['a bigint', z.bigint(), '-9007199254740993', -9007199254740993n],
    ['a fraction is no bigint', z.bigint(), '1.0', '1.0'],
    ['a safe integer is a number first', z.bigint().or(n), '5', 5],
    ['an unsafe one keeps its digits', n.or(z.bigint()), '9007199254740993', 9007199254740993n],
    ['true in any case', z.boolean(), 'TRUE', true],
    ['false', z.boolean(), 'False', false],
    ['1 is no boolean', z.boolean(), '1', '1'],
    ['an instant', z.date(), ISO, date],
    ['an offset', z.date(), '2024-02-29T12:20:30.456+02:00', date],
    ['a space for the T', z.date(), '2024-02-29 10:20:30.456', date],
    ['a day', z.date(), '2024-02-29', new Date(Date.UTC(2024, 1, 29))],
    ['no offset is UTC', z.date(), '2024-02-29T10:20', new Date(Date.UTC(2024, 1, 29, 10, 20))],
    ...['2023-02-29', '2024-13-01', '2024-01-01T25:00Z', '1/2/2024', 'May 5', '1700000000'].map(
      (text): Case => [`${text} is no date`, z.date(), text, text],
    ),
    ['a numeric enum', z.enum({ Low: 1, High: 2 }), '2', 2],
    ['outside a numeric enum', z.literal([1, 2]), '3', '3'],
    ['a boolean literal', z.literal(true), 'true', true],
    ['a text literal before a number', z.literal('1').or(n), '1', '1'],
    ['a number beside a text literal', z.literal('all').or(n), '1', 1],
    ['text stays text', n.or(s), '1', '1'],
    ['a schema that coerces', z.coerce.number(), '', ''],
    ['a schema that preprocesses', z.preprocess((text) => text, numbers), '1,2', '1,2'],
    ['a transform of text', s.transform(Number), '1', '1'],
    ['a transform of a number', n.transform(String), '1', 1],
    ['any', z.any(), '1', '1'],
    ['a typed value', n, 1, 1],
    ['a typed date', z.date(), date, date],
  ]);
});

describe('empty and absent values', () => {
  check([
    ['empty text', s.nullable(), '', ''],
    ['null', n.nullable(), '', null],
    ['null for an enum', z.enum(['x']).nullable(), '', null],
    ['null for an array', z.array(s).nullable(), '', null],
    ['absent', n.optional(), '', ABSENT],
    ['an empty required array', z.array(s), '', []],
    ['a required array', numbers, ABSENT, []],
    ['an optional array', numbers.optional(), ABSENT, ABSENT],
    ['an array with a default', numbers.default([1]), ABSENT, ABSENT],
    ['an object of optionals', z.object({ b: n.optional() }), ABSENT, {}],
    ['an object of arrays', z.object({ b: z.object({ c: numbers }) }), ABSENT, { b: { c: [] } }],
    ['an object that needs more', z.object({ b: numbers, c: n }), ABSENT, ABSENT],
    ['a record', z.record(s, n), ABSENT, {}],
    ['an empty item', numbers, ['1', '', '2'], [1, 2]],
    ['an optional item', z.array(n.optional()), ['', '2'], [undefined, 2]],
    ['an item that is an empty array', z.array(numbers), [undefined, ['1']], [[], [1]]],
    ['the end of a tuple', z.tuple([n, numbers]), ['1'], [1, []]],
  ]);

  it('makes a new array for each request', () => {
    const coerce = plan(z.object({ a: numbers }))!;
    expect((coerce({}) as any).a).not.toBe((coerce({}) as any).a);
  });
});

describe('containers', () => {
  const tagged = z.discriminatedUnion('kind', [
    z.object({ kind: z.literal(1), id: n, size: n.optional() }),
    z.object({ kind: z.literal(2), id: s }),
  ]);
  const listOrName = z.object({ tags: numbers }).or(z.object({ name: s }));
  check([
    ['one value', numbers, '1', [1]],
    ['one value that fits no item', numbers, 'x', ['x']],
    ['one object', z.array(z.object({ b: n })), { b: '1' }, [{ b: 1 }]],
    ['a scalar before a list', numbers.or(n), '1', 1],
    ['a list where the scalar fails', n.or(z.array(s)), 'x', ['x']],
    ['many where one is asked for', n, ['1', '2'], ['1', '2']],
    ['an array that a host made an object', numbers, { 0: '1', 21: '2' }, [1, 2]],
    ['a tuple', z.tuple([s, n], z.boolean()), ['1', '1', 'true'], ['1', 1, true]],
    ['a record', z.record(s, n), { 5: '1' }, { 5: 1 }],
    ['other keys', z.object({ b: s }).catchall(n), { b: '1', c: '1' }, { b: '1', c: 1 }],
    ['undeclared keys', z.object({ b: n }), { b: '1', c: '1' }, { b: 1, c: '1' }],
    [
      'an intersection',
      z
        .object({ b: n })
        .and(z.record(s, z.unknown()))
        .and(z.object({ c: numbers })),
      { b: '1' },
      { b: 1, c: [] },
    ],
    ['an intersection of scalars', n.or(s).and(n), '1', 1],
    ['the first tag', tagged, { kind: '1', id: '7' }, { kind: 1, id: 7 }],
    ['the second tag', tagged, { kind: '2', id: '7' }, { kind: 2, id: '7' }],
    [
      'a tag beside a misfit',
      tagged,
      { kind: '1', id: 'x', size: '1' },
      { kind: 1, id: 'x', size: 1 },
    ],
    ['an option by its keys', listOrName, { name: 'x' }, { name: 'x' }],
    ['an option that can be empty', listOrName, {}, { tags: [] }],
    ['an option by its items', z.tuple([n, s]).or(z.tuple([s, n])), ['x', '1'], ['x', 1]],
    [
      'options that differ further in',
      z.object({ b: z.object({ c: n }) }).or(z.object({ b: z.object({ d: z.boolean() }) })),
      { b: { d: 'true' } },
      { b: { d: true } },
    ],
    [
      'an object beside a coercing option',
      z.coerce.date().or(z.object({ b: n })),
      { b: '1' },
      { b: 1 },
    ],
    ['one file', z.array(z.file()), file, [file]],
    ['an empty file input', z.file().optional(), new File([], ''), ABSENT],
    ['an empty multiple file input', z.array(z.file()), new File([], ''), []],
  ]);
});

describe('commaLists', () => {
  check(
    [
      ['a list', numbers, '1,2, 3', [1, 2, 3]],
      ['a tuple', z.tuple([s, n]), 'a,1', ['a', 1]],
      ['text', s, 'a,b', 'a,b'],
      ['an empty list', z.array(s), '', []],
    ],
    { commaLists: true },
  );
});

describe('jsonText and bareItems', () => {
  const dated = z.object({ at: z.date(), id: z.bigint().optional() });
  check(
    [
      ['an object', dated, `{"at":"${ISO}","id":"1"}`, { at: date, id: 1n }],
      ['no other coercion inside', z.object({ b: n }), '{"b":"1"}', { b: '1' }],
      ['broken JSON', dated, '{"at"', '{"at"'],
      ['one object of a list', z.array(dated), `{"at":"${ISO}"}`, [{ at: date }]],
      ['a whole list', z.array(dated), `[{"at":"${ISO}"}]`, [{ at: date }]],
      ['one nested array', z.array(numbers), '[1,2]', [[1, 2]]],
      ['nested arrays of text', z.array(z.array(s)), ['["a"]', '[]'], [['a'], []]],
      ['text that looks like JSON', z.array(s), '["a"]', ['["a"]']],
      ['one empty text', z.array(s), '', ['']],
      ['one null', z.array(n.nullable()), '', [null]],
    ],
    { jsonText: true, bareItems: true },
  );
});

describe('plans', () => {
  it.each([
    ['no schema', undefined],
    ['only text', z.object({ a: s, b: z.coerce.number(), c: z.any() })],
    ['a record of text', z.record(s, s)],
  ])('has nothing to do for %s', (_name, schema) => expect(plan(schema)).toBeUndefined());

  it.each([
    ['Zod 3', z3.object({ a: z3.number(), b: z3.date().array(), c: z3.boolean().array() })],
    ['Valibot', v.object({ a: v.number(), b: v.array(v.date()), c: v.array(v.boolean()) })],
    ['ArkType', type({ a: 'number', b: 'Date[]', c: 'boolean[]' })],
  ])('follows %s', (_name, schema) => {
    expect(plan(schema)!({ a: '1', b: ISO })).toEqual({ a: 1, b: [date], c: [] });
  });

  it('keeps `__proto__` an ordinary key', () => {
    const coerce = plan(z.record(s, z.object({ a: n })))!;
    const result = coerce(JSON.parse('{"__proto__":{"a":"1"}}'));
    expect(Object.getPrototypeOf(result)).toBe(Object.prototype);
    expect(JSON.stringify(result)).toBe('{"__proto__":{"a":1}}');
  });
});

describe('recursion', () => {
  const node: z.ZodType = z.lazy(() =>
    z.union([
      z.object({ next: node.optional(), size: n }),
      z.object({ next: node.optional(), size: n, extra: s.optional() }),
      z.object({ next: node.optional() }).and(z.object({ next: node.optional(), size: n })),
    ]),
  );

  it('reads each level of a recursive union a few times, not once per path', () => {
    let reads = 0;
    const innermost = {
      get size() {
        reads++;
        return '1';
      },
    };
    const nest = (size: unknown, inner: object) =>
      Array.from({ length: 90 }).reduce((next) => ({ next, size }), inner);
    expect(plan(node)!(nest('1', innermost))).toEqual(nest(1, { size: 1 }));
    expect(reads).toBeLessThan(20);
  });

  it('ends on a value that holds itself', () => {
    const value: any = { size: '1' };
    value.next = value;
    expect(plan(node)!(value)).toMatchObject({ size: 1 });
  });

  it('wraps nothing for ever', () => {
    const list: z.ZodType = z.lazy(() => z.array(list.or(n)));
    expect(plan(list)!('1')).toEqual([1]);
    expect(plan(list)!('x')).toBe('x');
    expect(plan(list, { jsonText: true })!('[x')).toEqual(['[x']);
  });

  it('invents no object that requires itself', () => {
    const endless: z.ZodType = z.lazy(() => z.object({ next: endless }));
    expect(plan(endless)!({})).toEqual({});
  });
});
