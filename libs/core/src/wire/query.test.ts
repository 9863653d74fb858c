import * as tsRest from '@ts-rest/core';
import fc from 'fast-check';
import * as tsRestOld from 'ts-rest-core-3.52';
import { describe, expect, it } from 'vitest';
import { encodeJsonQuery, encodeQuery } from './query';

const SEEDED = { seed: 11, numRuns: 300 };
const key = fc
  .string({ unit: 'grapheme', minLength: 1, maxLength: 4 })
  .filter((name) => name !== '__proto__');
const text = fc.oneof(
  fc.string({ unit: 'grapheme', maxLength: 6 }),
  fc.constantFrom('12', ' true', 'null', '[1]', '{"a":1}', '"x"', 'a,b', 'a&b=c', '+', '1e3'),
);
const record = <T>(value: fc.Arbitrary<T>) =>
  fc.dictionary(key, value, { maxKeys: 3, noNullPrototype: true });
const nested = (leaf: fc.Arbitrary<unknown>) => {
  const deeper = (inner: fc.Arbitrary<unknown>) =>
    fc.oneof(leaf, fc.array(inner, { maxLength: 3 }), record(inner));
  return record(deeper(deeper(leaf)));
};
const scalar = fc.oneof(text, fc.integer(), fc.boolean(), fc.constant(null));

describe('encodeQuery', () => {
  it('writes what both releases of ts-rest write', () => {
    const leaf = fc.oneof(scalar, fc.date({ noInvalidDate: true }), fc.constant(undefined));
    fc.assert(
      fc.property(nested(leaf), (query) => {
        expect(encodeQuery(query)).toBe(tsRest.encodeQueryParams(query));
        expect(encodeQuery(query)).toBe(tsRestOld.encodeQueryParams(query));
      }),
      SEEDED,
    );
  });

  it.each([
    ['brackets', 'a[0]=x&a[1]=2&f[b][0]=y&f[b][1]=z&o[0][c]=1'],
    ['repeat', 'a=x&a=2&f[b]=y&f[b]=z&o[0][c]=1'],
    ['comma', 'a=x,2&f[b]=y,z&o[0][c]=1'],
  ] as const)('writes arrays in the format %s', (format, expected) => {
    const query = { a: ['x', 2], none: [], f: { b: ['y', 'z'] }, o: [{ c: 1 }] };
    expect(decodeURIComponent(encodeQuery(query, format))).toBe(expected);
  });

  it.each(['repeat', 'comma'] as const)(
    'keeps the brackets of a plain object under %s',
    (format) => {
      expect(decodeURIComponent(encodeQuery({ f: { min: 1 } }, format))).toBe('f[min]=1');
    },
  );

  it('keeps every item apart in the formats repeat and comma', () => {
    fc.assert(
      fc.property(fc.array(text, { minLength: 1 }), (a) => {
        expect(new URLSearchParams(encodeQuery({ a }, 'repeat')).getAll('a')).toEqual(a);
        expect(encodeQuery({ a }, 'comma').slice(2).split(',').map(decodeURIComponent)).toEqual(a);
      }),
      SEEDED,
    );
  });
});

describe('encodeJsonQuery', () => {
  it("carries any JSON value to ts-rest's own decoder", () => {
    fc.assert(
      fc.property(nested(scalar), (query) => {
        const received = Object.fromEntries(new URLSearchParams(`?${encodeJsonQuery(query)}`));
        expect(tsRest.parseJsonQueryObject(received)).toEqual(query);
      }),
      SEEDED,
    );
  });

  it('quotes and omits as ts-rest does', () => {
    const query = {
      a: 'abc',
      b: '12',
      c: '',
      d: null,
      e: undefined,
      f: new Date(0),
      g: [],
      h: { x: [1] },
    };
    expect(encodeJsonQuery(query)).toBe(tsRest.encodeQueryParamsJson(query));
  });
});
