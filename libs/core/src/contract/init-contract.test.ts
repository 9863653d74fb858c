import * as tsRest from '@ts-rest/core';
import {
  ContractNoBody,
  ContractPlainTypeRuntimeSymbol,
  initContract,
  isAppRoute,
  validateMultiSchemaObject,
} from 'tenon-rest';
import * as v from 'valibot';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { z as z3 } from 'zod3';
import { z as z3old } from 'zod3-old';

const c = initContract();
const route = { method: 'GET', path: '/a', responses: { 200: null } } as const;
const built = (own: object, ...options: object[]) =>
  options.reduce<any>((router, each) => c.router(router, each), { a: { ...route, ...own } }).a;

describe('the builder', () => {
  it('gives back what query, mutation and responses are given', () => {
    const mutation = { ...route, method: 'POST', body: null } as const;
    expect(c.query(route)).toBe(route);
    expect(c.mutation(mutation)).toBe(mutation);
    expect(c.responses(route.responses)).toBe(route.responses);
  });

  it('marks plain types and absent bodies with symbols that every copy of the package shares', () => {
    expect([c.type(), c.body(), c.response()]).toEqual(
      Array(3).fill(ContractPlainTypeRuntimeSymbol),
    );
    expect(c.noBody()).toBe(ContractNoBody);
    expect(Symbol.keyFor(ContractNoBody)).toBeDefined();
    expect(Symbol.keyFor(ContractPlainTypeRuntimeSymbol)).toBeDefined();
  });

  it('copies routes, keeps their unknown keys and leaves its input alone', () => {
    const input = Object.freeze({ a: Object.freeze({ ...route, custom: 1 }) });
    expect(c.router(input, { pathPrefix: '/v1' }).a).toMatchObject({ path: '/v1/a', custom: 1 });
    expect(input.a.path).toBe('/a');
  });

  it('takes a router with children named method and path for a router', () => {
    const router = c.router({ odd: { method: route, path: route } }, { pathPrefix: '/v1' });
    expect(isAppRoute(router.odd)).toBe(false);
    expect([router.odd.method.path, router.odd.path.path]).toEqual(['/v1/a', '/v1/a']);
  });

  it('names an entry that is neither a route nor a router', () => {
    expect(() => c.router({ posts: { get: undefined } } as any)).toThrow('"posts.get"');
  });
});

describe('router options', () => {
  it('builds the same routes as ts-rest', () => {
    const [A, B] = [z.string(), z.number()];
    const build = ({ router }: any) =>
      router(
        {
          plain: { deep: route },
          inner: router(
            {
              own: {
                ...route,
                strictStatusCodes: false,
                metadata: { a: 1 },
                responses: { 404: A },
              },
              headed: { ...route, headers: { 'x-a': null, 'x-b': B } },
            },
            { pathPrefix: '/v2/', metadata: { a: 2, b: 2 }, commonResponses: { 500: A } },
          ),
        },
        {
          pathPrefix: '/api',
          strictStatusCodes: true,
          validateResponseOnClient: true,
          baseHeaders: { 'x-a': A, 'x-b': A },
          metadata: { b: 3, c: 3 },
          commonResponses: { 404: B, 500: B },
        },
      );
    expect(build(c)).toStrictEqual(build(tsRest.initContract()));
    expect(c.router({ route })).toStrictEqual(tsRest.initContract().router({ route }));
  });

  it.each([
    ['errors', 'default', 'problem'],
    ['arrayFormat', 'comma', 'repeat'],
    ['security', [], [{ key: [] }]],
    ['tags', ['own'], ['outer']],
  ])('lets the innermost %s win', (name, inner, outer) => {
    expect(built({}, {}, { [name]: outer })[name]).toEqual(outer);
    expect(built({}, { [name]: inner }, { [name]: outer })[name]).toEqual(inner);
    expect(built({ [name]: inner }, { [name]: outer })[name]).toEqual(inner);
  });

  it('gathers security schemes from every level', () => {
    const [basic, bearer] = ['basic', 'bearer'].map((scheme) => ({ type: 'http', scheme }));
    const outer = { securitySchemes: { a: bearer, b: bearer } };
    expect(built({}, { securitySchemes: { a: basic } }, outer).securitySchemes).toEqual({
      a: basic,
      b: bearer,
    });
  });

  it('leaves metadata of any kind alone unless the router has some', () => {
    expect(built({ metadata: 'text' }, {}).metadata).toBe('text');
    expect(built({ metadata: 'text' }, { metadata: undefined }).metadata).toBe('text');
  });
});

describe('base headers', () => {
  it.each([z3, z3old] as any[])('merges two Zod 3 objects into one (%#)', (zod) => {
    const { headers } = built(
      { headers: zod.object({ a: zod.number() }).strict() },
      { baseHeaders: zod.object({ a: zod.string(), b: zod.string() }) },
    );
    expect(headers.parse({ a: 1, b: 'x' })).toEqual({ a: 1, b: 'x' });
    expect(headers.safeParse({ a: 1, b: 'x', c: 1 }).success).toBe(false);
  });

  const forms = {
    record: (name: string) => ({ [name]: z.string() }),
    'Zod 3': (name: string) => z3.object({ [name]: z3.string() }),
    'refined Zod 3': (name: string) => z3.object({ [name]: z3.string() }).refine(() => true),
    'Zod 4': (name: string) => z.object({ [name]: z.string() }),
    Valibot: (name: string) => v.object({ [name]: v.string() }),
  };
  const names = Object.keys(forms) as (keyof typeof forms)[];

  it.each(names.flatMap((base) => names.map((own) => [base, own] as const)))(
    'keeps the checks of both %s and %s',
    (base, own) => {
      const { headers } = built(
        { headers: forms[own]('own') },
        { baseHeaders: forms[base]('base') },
      );
      const passes = (given: object) => !validateMultiSchemaObject(given, headers).error;
      expect([{ base: 'x', own: 'y' }, { base: 'x' }, { own: 'y' }].map(passes)).toEqual([
        true,
        false,
        false,
      ]);
    },
  );

  it('keeps a schema beside a plain type, and lets null cancel one of its names', () => {
    const baseHeaders = z.object({ key: z.string() });
    const check = (headers: unknown) =>
      validateMultiSchemaObject({}, built({ headers }, { baseHeaders }).headers).error;
    expect(check(c.type<{ other: string }>())).toBeDefined();
    expect(check({ key: null })).toBeUndefined();
  });
});
