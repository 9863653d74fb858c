import { parse as parseFlat } from 'node:querystring';
import { parseJsonQueryObject } from '@ts-rest/core';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { decodePercent } from './percent';
import { queryPlan, refusalOf } from './test/plans';

const s = z.string();
const n = z.number();

describe('with no schema', () => {
  const cases: [string, object][] = [
    ['', {}],
    ['a=1&b=x+y%20z%2B', { a: '1', b: 'x y z+' }],
    ['&a&&b=&c==&', { a: '', b: '', c: '=' }],
    ['a=%2525', { a: '%25' }],
    ['a=1&a=2&a=3', { a: ['1', '2', '3'] }],
    ['a[]=1', { a: ['1'] }],
    ['a=1&a[]=2', { a: ['1', '2'] }],
    ['a%5B1%5D=y&a%5b0%5d=x', { a: ['x', 'y'] }],
    ['a[10000]=x', { a: ['x'] }],
    ['a[0]=x&a[b]=y', { a: { 0: 'x', b: 'y' } }],
    ['a[01]=x', { a: { '01': 'x' } }],
    ['a[0][b]=1&a[0][c][]=2&a[1][b]=3', { a: [{ b: '1', c: ['2'] }, { b: '3' }] }],
    ['a=1&a[b]=2', { a: ['1', { b: '2' }] }],
    ['a[b=1&c]=2&[d]=3&e[f]g=4', { 'a[b': '1', 'c]': '2', '[d]': '3', 'e[f]g': '4' }],
    ['a=x,y', { a: 'x,y' }],
    ['toString=1&a[valueOf]=2', { toString: '1', a: { valueOf: '2' } }],
    ['__proto__=1&__proto__[a]=1&b[__proto__][a]=1&constructor[prototype][a]=1', {}],
  ];

  it.each(cases)('parses %j', (search, parsed) => {
    expect(queryPlan().parse(search)).toStrictEqual(parsed);
  });

  it.each(cases)('gives the same for a host’s flat reading of %j', (search, parsed) => {
    expect(queryPlan().fromHost(parseFlat(search))).toStrictEqual(parsed);
  });

  it('starts a new item of `a[][key]` when a key comes again', () => {
    expect(queryPlan().parse('a[][b]=1&a[][c]=2&a[][b]=3')).toEqual({
      a: [{ b: '1', c: '2' }, { b: '3' }],
    });
  });

  it('lets `constructor` arrive', () => {
    expect(JSON.stringify(queryPlan().parse('constructor=a'))).toBe('{"constructor":"a"}');
  });

  it('keeps a long array', () => {
    const items = Array.from({ length: 10_000 }, (_, index) => `${index}`);
    expect(queryPlan().parse(items.map((item) => `a[${item}]=${item}`).join('&')).a).toEqual(items);
  });

  it('leaves a host’s nested and typed values alone', () => {
    const query = { a: { 0: 'x', 'b[c]': ['y'] }, b: 1, c: [], d: [['1']], e: null };
    expect(queryPlan().fromHost(query)).toStrictEqual(query);
  });
});

describe('with a schema', () => {
  it.each<[string, z.ZodRawShape, object]>([
    ['a[0]=1&a[99999999999]=2', { a: z.record(s, n) }, { a: { 0: 1, 99999999999: 2 } }],
    ['a[0][5]=1', { a: z.record(s, n).array() }, { a: [{ 5: 1 }] }],
    ['a[20000]=1', { a: z.record(s, n).or(n.array()) }, { a: { 20000: 1 } }],
    ['a[0]=1&a[2]=3', { a: n.optional().array() }, { a: [1, undefined, 3] }],
    ['a[0]=1&a[2]=3', { a: n.array() }, { a: [1, 3] }],
    ['a[1][0]=1', { a: n.array().array() }, { a: [[], [1]] }],
    ['a[1]=1', { a: z.tuple([s, n]) }, { a: [undefined, 1] }],
    ['ids[]=1&ids[]=2', { 'ids[]': n.array() }, { 'ids[]': [1, 2] }],
    ['ids[][0]=1', { 'ids[]': n.array() }, { 'ids[]': [1] }],
    ['f%5Bname%5D=x&f[age]=1', { 'f[name]': s }, { 'f[name]': 'x', f: { age: '1' } }],
    ['', { a: n.array(), f: z.object({ tags: s.array() }) }, { a: [], f: { tags: [] } }],
  ])('reads %j', (search, shape, seen) => {
    expect(queryPlan(z.object(shape)).read(search)).toStrictEqual(seen);
  });

  it('tells a record from an array by a union’s tag', () => {
    const { read } = queryPlan(
      z.discriminatedUnion('kind', [
        z.object({ kind: z.literal(1), a: z.record(s, n) }),
        z.object({ kind: z.literal(2), a: n.array() }),
      ]),
    );
    expect(read('a[0]=1&a[]=2&kind=1')).toStrictEqual({ kind: 1, a: { 0: 1, '': 2 } });
    expect(read('a[0]=1&a[]=2&kind=2')).toStrictEqual({ kind: 2, a: [1, 2] });
  });

  it('shows middleware the text', () => {
    expect(queryPlan(z.object({ a: n.array() })).parse('a=1')).toEqual({ a: '1' });
  });
});

describe('commas', () => {
  const schema = z.object({ q: s, f: z.object({ tags: s.array() }), ids: n.array() });
  const plan = queryPlan(schema, { arrayFormat: 'comma' });

  it('split only where an array is asked for, and only when bare', () => {
    expect(plan.read('q=a,b&f[tags]=x%2Cy,z&ids=1,2&ids=3&other=a,b')).toEqual({
      q: 'a,b',
      f: { tags: ['x,y', 'z'] },
      ids: [1, 2, 3],
      other: 'a,b',
    });
  });

  it('split everywhere with no schema', () => {
    const parsed = queryPlan(undefined, { arrayFormat: 'comma' }).parse('a=x,y&b=x%2Cy');
    expect(parsed).toEqual({ a: ['x', 'y'], b: 'x,y' });
  });

  it('split inside what the schema leaves open, but not for one that splits by itself', () => {
    const open = z.object({ a: z.any(), b: z.preprocess((text) => text, s.array()) });
    const parsed = queryPlan(open, { arrayFormat: 'comma' }).parse('a[c]=x,y&b=x,y');
    expect(parsed).toEqual({ a: { c: ['x', 'y'] }, b: 'x,y' });
  });

  it('split where any option of a union asks for an array', () => {
    const union = z.object({ a: n.array().or(z.object({ 0: n.array() })) });
    expect(queryPlan(union, { arrayFormat: 'comma' }).parse('a[0]=1,2')).toEqual({
      a: [['1', '2']],
    });
  });

  it('split in a host’s query', () => {
    expect(plan.fromHost({ q: 'a,b', ids: ['1,2', '3'] })).toEqual({
      q: 'a,b',
      ids: ['1', '2', '3'],
    });
  });
});

describe('jsonQuery', () => {
  it.each([
    'a=123',
    'a="123"',
    'a=x',
    'a=',
    'a= true',
    'a=null',
    'a={"b":[1]}',
    'a=[1',
    'a=1&a=2',
    'a=-',
  ])('decodes %j as ts-rest does', (search) => {
    const plan = queryPlan(z.object({ a: s }), { jsonQuery: true });
    const expected = parseJsonQueryObject(parseFlat(search) as any);
    expect(plan.read(search)).toEqual(expected);
    expect(plan.fromHost(parseFlat(search))).toEqual(expected);
  });

  it('restores dates, quoted or not, and no numbers', () => {
    const plan = queryPlan(z.object({ a: z.date(), b: z.date(), c: n }), { jsonQuery: true });
    const day = new Date('2024-01-01');
    expect(plan.read('a="2024-01-01"&b=2024-01-01&c="1"')).toEqual({ a: day, b: day, c: '1' });
  });
});

describe('refusals', () => {
  const limits = { depth: 2, fields: 3 };
  const BROKEN = '400 The request query has broken percent-encoding';
  const DEEP = '400 The request query is nested more than 2 levels deep';
  const MANY = '400 The request query has more than 3 fields';

  it.each([
    ['a=%', BROKEN],
    ['%zz=1', BROKEN],
    ['a=%ff', BROKEN],
    ['a[b][c]=1', undefined],
    ['a[b][c][d]=1', DEEP],
    ['a&b&c', undefined],
    ['a&b&c&a', MANY],
    ['a=1,2,3', undefined],
    ['a=1,2,3,4', MANY],
    ['a[3]=1', undefined],
    ['a[4]=1', '400 The request query has an array index above 3'],
  ])('%j: %s', (search, refusal) => {
    const plan = queryPlan(undefined, { limits, arrayFormat: 'comma' });
    expect(refusalOf(() => plan.parse(search))).toBe(refusal);
  });

  it('limits JSON and a host’s nesting too', () => {
    const plan = queryPlan(undefined, { limits, jsonQuery: true });
    expect(plan.parse('a=[[1]]')).toEqual({ a: [[1]] });
    expect(refusalOf(() => plan.parse('a=[[[1]]]'))).toBe(DEEP);
    expect(refusalOf(() => plan.fromHost({ a: { b: { c: { d: '1' } } } }))).toBe(DEEP);
  });

  it('limits the brackets of all fields together, counting shared ones once', () => {
    const { parse } = queryPlan(undefined, { limits: { fields: 2 } });
    const deep = '[x]'.repeat(100);
    expect(refusalOf(() => parse(`a${deep}=1&a${deep}=2`))).toBeUndefined();
    expect(refusalOf(() => parse(`a${deep}=1&b${deep}=2`))).toBe(
      '400 The request query has more than 120 nested keys',
    );
  });

  it('allocates no more gaps than the input warrants', () => {
    const plan = queryPlan(z.object({ a: n.optional().array().array() }));
    expect(refusalOf(() => plan.parse('a[0][900]=1&a[1][900]=1'))).toBe(
      '400 The request query skips too many array indexes',
    );
  });

  it('names the part with broken percent-encoding', () => {
    expect(decodePercent('a+%C3%A9', 'path')).toBe('a+é');
    expect(refusalOf(() => decodePercent('%C3', 'path'))).toBe(BROKEN.replace('query', 'path'));
  });
});
