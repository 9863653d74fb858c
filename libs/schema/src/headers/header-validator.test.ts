import { type } from 'arktype';
import { initContract } from 'tenon-rest';
import * as v from 'valibot';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { z as z3 } from 'zod3';
import { z as zOld } from 'zod3-old';
import { issueKeys } from '../validation';
import { compileHeaderValidator } from './header-validator';

const c = initContract();

type Kinds = Record<string, 'string' | 'number'>;
const fields = (library: any, kinds: Kinds) =>
  Object.fromEntries(Object.entries(kinds).map(([name, kind]) => [name, library[kind]()]));

const forms = Object.entries({
  'a record': (kinds: Kinds) => fields(z, kinds),
  'Zod 3.22': (kinds: Kinds) => zOld.object(fields(zOld, kinds)),
  'Zod 4': (kinds: Kinds) => z.object(fields(z, kinds)),
  'Zod 4, strict': (kinds: Kinds) => z.strictObject(fields(z, kinds)),
  'Zod 4, loose': (kinds: Kinds) => z.looseObject(fields(z, kinds)),
  Valibot: (kinds: Kinds) => v.object(fields(v, kinds)),
  ArkType: (kinds: Kinds) => type(kinds),
});

/** The handler's headers, or the names of those at fault. */
async function check(baseHeaders: any, headers: any, received: object) {
  const route = { method: 'GET', path: '/', headers, responses: {} } as const;
  const merged: any = c.router({ route }, { baseHeaders }).route;
  const result = await compileHeaderValidator(merged.headers)!(Object.freeze(received));
  if (!result.error) return result.value;
  return Array.from(result.error.issues, (issue) => `${issueKeys(issue)[0]}`.toLowerCase()).sort();
}

describe.each(forms)('%s', (outerName, outer) => {
  it('matches in any case, coerces and keeps the rest', async () => {
    const seen = await check(undefined, outer({ 'X-A': 'number' }), { 'x-a': '1', host: 'h' });
    expect(seen).toEqual({ 'x-a': 1, host: 'h' });
  });

  it('can have a name cancelled by a route', async () => {
    const base = outer({ 'x-a': 'number', 'X-B': 'string' });
    expect(await check(base, { 'x-b': null }, { 'x-a': '1' })).toEqual({ 'x-a': 1 });
    expect(await check(base, { 'x-b': null }, {})).toEqual(['x-a']);
  });

  it.each(forms)('is enforced together with %s, which wins a shared name', async (name, inner) => {
    // Two Zod 3 objects become one through `merge`, as in ts-rest, which compares keys exactly.
    const isMerged = name === 'Zod 3.22' && outerName === name;
    const base = outer({ 'x-a': 'number', [isMerged ? 'x-shared' : 'X-Shared']: 'number' });
    const own = inner({ 'x-b': 'number', 'x-shared': 'string' });
    const seen = await check(base, own, { 'x-a': '1', 'x-b': '2', 'x-shared': 'text' });
    expect(seen).toEqual({ 'x-a': 1, 'x-b': 2, 'x-shared': 'text' });
    expect(await check(base, own, {})).toEqual(['x-a', 'x-b', 'x-shared']);
  });
});

describe.each([
  ['a record', (shape: any) => shape],
  ['an object', z.object],
])('in %s', (_name, form) => {
  it.each([
    ['a default', z.number().default(5), undefined, 5],
    ['a list', z.array(z.number()), '1, 2', [1, 2]],
    ['an empty number', z.number().optional(), '', undefined],
    ['empty text', z.string(), '', ''],
    ['a transform', z.string().transform((text) => text.length), 'abc', 3],
    ['a transform to nothing', z.string().transform(() => undefined), 'abc', undefined],
  ])('reads %s', async (_kind, schema, sent, seen) => {
    for (const name of ['x-a', 'X-A']) {
      const received = sent === undefined ? {} : { 'x-a': sent };
      expect(await check(undefined, form({ [name]: schema }), received)).toEqual({ 'x-a': seen });
    }
  });
});

const isRight = (headers: any) => headers['x-key'] === 'right';
const keyAndB: Kinds = { 'x-key': 'string', 'x-b': 'string' };

describe.each([
  ['Zod 3', z3.object(fields(z3, keyAndB)).refine(isRight)],
  ['Zod 4', z.object(fields(z, keyAndB)).refine(async (headers) => isRight(headers))],
  ['Valibot', v.pipe(v.object(fields(v, keyAndB)), v.check(isRight))],
  ['ArkType', type(keyAndB).narrow(isRight)],
])("a router's check of all its headers, in %s", (name, base) => {
  it("is enforced beside a route's headers", async () => {
    const own = { 'x-c': z.number() };
    const received = { 'x-key': 'right', 'x-b': '', 'x-c': '1' };
    expect(await check(base, own, received)).toEqual({ ...received, 'x-c': 1 });
    expect(await check(base, own, { ...received, 'x-key': 'wrong' })).toHaveLength(1);
  });

  it('is not switched off when a route overrides a name', async () => {
    const withKey = (key: string) => check(base, { 'x-b': null }, { 'x-key': key });
    if (!name.startsWith('Zod')) return expect(withKey('wrong')).rejects.toThrow(/x-b/);
    expect(await withKey('wrong')).toHaveLength(1);
    expect(await withKey('right')).toEqual({ 'x-key': 'right' });
  });
});

it('checks nothing for types alone, and refuses what is no schema', () => {
  expect(compileHeaderValidator({ 'x-a': c.type<string>() })).toBeUndefined();
  expect(() => compileHeaderValidator({ 'x-a': 'string' })).toThrow('header x-a');
});
