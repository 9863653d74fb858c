import * as tsRest from '@ts-rest/core';
import * as tenon from 'tenon-rest';
import * as tsRestOld from 'ts-rest-core-3.52';
import * as v from 'valibot';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { z as z3 } from 'zod3';
import { z as z3old } from 'zod3-old';
import { libraries } from '../test/libraries';

const route = {
  method: 'GET',
  path: '/a',
  responses: { 200: v.object({ a: v.number() }), 404: null },
};
const routes = [undefined, route, { ...route, strictStatusCodes: true }];
const replies = [
  null,
  'text',
  { status: 200 },
  { status: '200', body: 1 },
  ...[199, 200, 201, 302, 404, 500, 600].map((status) => ({ status, body: 1 })),
];
const object = z3.object({ a: z3.number() });
const slots = [null, undefined, {}, object, object.refine(() => true), z3.string(), v.string()];
const queries = [undefined, null, {}, { a: undefined }, { a: ['x y'], b: '1' }];

const each = (values: unknown[]) => values.map((value) => [value]);
const pairs = (firsts: unknown[], seconds: unknown[]) =>
  firsts.flatMap((first) => seconds.map((second) => [first, second]));

/** Arguments for which each helper must answer as ts-rest's does. */
const CASES: Record<string, unknown[][]> = {
  isResponse: pairs(replies, routes),
  isSuccessResponse: pairs(replies, routes),
  isErrorResponse: pairs(replies, routes),
  isUnknownResponse: pairs(replies, routes.slice(1)),
  isUnknownSuccessResponse: pairs(replies, routes.slice(1)),
  isUnknownErrorResponse: pairs(replies, routes.slice(1)),
  isAppRouteResponse: each(replies),
  exhaustiveGuard: [[{ status: 418 }]],
  isAppRouteQuery: each([route, { method: 'DELETE' }]),
  isAppRouteMutation: each([route, { method: 'DELETE' }]),
  isAppRouteOtherResponse: each([...slots, { contentType: 'text/plain', body: null }]),
  isAppRouteNoBody: each(slots),
  getRouteResponses: [[{ route }]],
  insertParamsIntoPath: each([
    { path: '/a/:b/:c?', params: { b: '1' } },
    { path: '/a/', params: {} },
  ]),
  encodeQueryParams: each(queries),
  encodeQueryParamsJson: each(queries),
  convertQueryParamsToUrlString: pairs(queries, [undefined, true]),
  parseJsonQueryObject: [[{ a: '[1]', b: 'text', c: '"1"', d: '' }]],
  getCompleteUrl: [[{ a: 1 }, '/api/', {}, route, false]],
  isZodType: each(slots),
  isZodObject: each(slots),
  isZodObjectStrict: each(slots),
  extractZodObjectShape: each(slots),
  zodMerge: [
    [object, null],
    [{}, object],
    [{ a: 1 }, { b: 2 }],
  ],
  zodErrorResponse: [[object.safeParse({}).error]],
  validationErrorResponse: [[object.safeParse({}).error]],
  checkZodSchema: pairs([{ a: 1, b: 2 }, {}], [object, null]).flatMap((args) => [
    args,
    [...args, { passThroughExtraKeys: true }],
  ]),
  isStandardSchema: each([...slots, { '~standard': { version: 2, validate() {} } }]),
  validateIfSchema: pairs([{ a: 1, b: 2 }, {}], [route.responses[200], null]).flatMap((args) => [
    args,
    [...args, { passThroughExtraKeys: true }],
  ]),
  validateAgainstStandardSchema: pairs(['text', 1], [v.string(), v.pipeAsync(v.string())]),
  validateMultiSchemaObject: pairs(
    [{ a: '1', other: 'x' }, {}],
    [
      undefined,
      { a: v.pipe(v.string(), v.transform(Number)), b: null },
      v.object({ a: v.string() }),
      { a: 'junk' },
    ],
  ),
  mergeHeaderSchemasForRoute: pairs(
    [undefined, { a: object, b: object }],
    [undefined, { a: null }],
  ),
  validateResponse: [
    { status: 200, body: { a: 1, b: 2 } },
    { status: 200, body: {} },
    { status: 500, body: 1 },
  ].map((response) => [{ appRoute: route, response }]),
};

/** Each library has error classes of its own, so errors are compared by what they say. */
function outcome(helper: any, args: unknown[]) {
  try {
    const result = helper(...args);
    return result?.error ? { ...result, error: [result.error.name, result.error.issues] } : result;
  } catch (error: any) {
    return { thrown: error.message };
  }
}

it.each(Object.keys(CASES))("%s answers as ts-rest's does", (name) => {
  const theirs = name === 'checkZodSchema' ? tsRestOld.checkZodSchema : (tsRest as any)[name];
  for (const args of CASES[name]!) {
    expect(outcome((tenon as any)[name], args)).toEqual(outcome(theirs, args));
  }
});

describe('beyond ts-rest', () => {
  it('counts ranges and problem documents as declared', () => {
    const isUnknown = (status: number, more: object) =>
      tenon.isUnknownResponse({ status, body: 1 }, { ...route, ...more } as any);
    expect([418, 500].map((status) => isUnknown(status, { responses: { '4XX': null } }))).toEqual([
      false,
      true,
    ]);
    expect([413, 418].map((status) => isUnknown(status, { errors: 'problem' }))).toEqual([
      false,
      true,
    ]);
  });

  it('adapts an old Zod schema without changing it', () => {
    const schema = z3old.string();
    const adapted = tenon.parseAsStandardSchema(schema)!;
    expect(adapted['~standard'].validate('a')).toEqual({ value: 'a' });
    expect(tenon.validateAgainstStandardSchema(1, adapted).error).toBeInstanceOf(z3old.ZodError);
    expect('~standard' in schema).toBe(false);
    expect([[adapted, null], [adapted, z.string()], []].map(tenon.areAllSchemasLegacyZod)).toEqual([
      true,
      false,
      true,
    ]);
  });

  it('combines schemas of any two libraries', () => {
    const old = tenon.parseAsStandardSchema(z3old.object({ a: z3old.number() }))!;
    const { validate } = tenon.combineStandardSchemas(old, v.object({ b: v.number() }))[
      '~standard'
    ];
    expect(validate({ a: 1, b: 2, c: 3 })).toEqual({ value: { a: 1, b: 2 } });
    expect(validate({})).toMatchObject({ issues: { length: 2 } });
  });

  it('merges two objects of an old Zod, so that a strict one takes the keys of both', () => {
    const [a, b] = ['a', 'b'].map((key) =>
      tenon.parseAsStandardSchema(z3old.object({ [key]: z3old.number() }).strict()),
    );
    const both = tenon.combineStandardSchemas(a!, b!);
    expect(tenon.validateIfSchema({ a: 1, b: 2 }, both).value).toEqual({ a: 1, b: 2 });
    const { error } = tenon.validateIfSchema({ a: 1, b: 2, c: 3 }, both);
    expect(error).toBeInstanceOf(z3old.ZodError);
    expect(error?.issues).toMatchObject([{ keys: ['c'] }]);
  });

  it.each([z, z3, z3old] as any[])('says that a Zod schema must be synchronous (%#)', (zod) => {
    const schema = zod.string().refine(async () => true);
    expect(() => tenon.validateIfSchema('a', schema)).toThrow('must be synchronous');
  });

  it.each(libraries)('validates headers in any case with $name', ({ number }) => {
    expect(tenon.validateMultiSchemaObject({ age: 1 }, { Age: number }).error).toBeUndefined();
    expect(tenon.validateMultiSchemaObject({}, { Age: number }).error?.issues).toMatchObject([
      { path: ['Age'], message: expect.any(String) },
    ]);
  });
});
