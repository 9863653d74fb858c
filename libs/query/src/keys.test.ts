import { hashKey, QueryClient, skipToken } from '@tanstack/query-core';
import fc from 'fast-check';
import { initContract } from 'tenon-rest';
import { initQueries } from 'tenon-rest/query';
import * as v from 'valibot';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { z as z3 } from 'zod3';
import { contract, throughJson } from './test/notes';

const c = initContract();
const queries = initQueries(contract, { baseUrl: '' });
const get = { method: 'GET', path: '/', responses: { 200: c.type<string>() } } as const;
const anyQuery = initQueries({ get: { ...get, query: c.type<any>() } }, { baseUrl: '' }).get;

test('a key is the prefix, the way to the route and the request', () => {
  const key = ['tenon', 'notes', 'get', { type: 'query', params: { id: 1 } }];
  expect(queries.notes.get.queryKey({ params: { id: 1 } })).toStrictEqual(key);
  expect(queries.notes.get.queryOptions({ params: { id: 1 } }).queryKey).toStrictEqual(key);
  const shop = initQueries(contract, { baseUrl: '', keyPrefix: 'shop' });
  expect(shop.notes.add.mutationOptions().mutationKey).toEqual(['shop', 'notes', 'add']);
  expect(shop.queryKey()).toEqual(['shop']);
});

test('absent, empty and undefined parts give one key, and a skipped query another', () => {
  const { list } = queries.notes;
  for (const args of [{}, { query: {} }, { query: { from: undefined } }, { fetchOptions: {} }]) {
    expect(list.queryKey(args)).toStrictEqual(list.queryKey());
  }
  expect(list.queryOptions(skipToken).queryKey).not.toEqual(list.queryKey());
});

test('dates, bigints and numbers that JSON lacks stay distinct', () => {
  const query = { at: new Date(0), ids: [2n ** 64n], max: Infinity, none: null };
  expect(anyQuery.queryKey({ query }).at(-1)).toStrictEqual({
    type: 'query',
    query: {
      at: '1970-01-01T00:00:00.000Z',
      ids: ['18446744073709551616'],
      max: 'Infinity',
      none: null,
    },
  });
});

test('any key hashes, and is unchanged by JSON', () => {
  const values = fc.object({ withBigInt: true, withDate: true });
  fc.assert(
    fc.property(values, (query) => {
      const key = anyQuery.queryKey({ query });
      expect(throughJson(key)).toEqual(key);
      expect(hashKey(key)).toBe(hashKey(anyQuery.queryKey({ query: structuredClone(query) })));
    }),
    { seed: 1 },
  );
});

const secrets = { Authorization: 's', cookie: 's', 'proxy-authorization': 's', 'x-api-key': 's' };
const slots = (slot: any) =>
  Object.fromEntries([...Object.keys(secrets), 'X-Tenant'].map((name) => [name, slot]));
const keyWith = (headers: any, given: object) => {
  const secured = c.router(
    { get: { ...get, headers, query: c.type<any>() } },
    {
      security: [{ header: [] }, { query: [] }],
      securitySchemes: {
        header: { type: 'apiKey', in: 'header', name: 'X-API-Key' },
        query: { type: 'apiKey', in: 'query', name: 'token' },
      },
    },
  );
  const args: any = {
    headers: { ...secrets, ...given },
    extraHeaders: { 'x-extra': '1' },
    query: { token: 's' },
  };
  return initQueries(secured, { baseUrl: '' }).get.queryKey(args).at(-1);
};

test.each([
  ['a record', slots(z.string())],
  ['Zod 4', z.object(slots(z.string()))],
  ['Zod 3', z3.object(slots(z3.string()))],
  ['Valibot', v.object(slots(v.string()))],
])('of headers declared by %s, a key holds all but credentials', (_, headers) => {
  expect(keyWith(headers, { 'x-TENANT': 'a', 'x-other': 'b' })).toStrictEqual({
    type: 'query',
    headers: { 'x-tenant': 'a' },
  });
});

test('credentials stay out when headers are only a type, or are not declared', () => {
  expect(keyWith(c.type<any>(), { 'x-tenant': 'a' })).toStrictEqual({
    type: 'query',
    headers: { 'x-tenant': 'a' },
  });
  expect(keyWith(undefined, { 'x-tenant': 'a' })).toStrictEqual({ type: 'query' });
});

test('routers and routes have keys for everything below them', () => {
  const client = new QueryClient();
  const { notes, health } = queries;
  const keys = [
    notes.list.queryKey({ query: { from: 2 } }),
    notes.list.infiniteQueryKey(),
    notes.get.queryKey({ params: { id: 1 } }),
    health.queryKey(),
  ];
  for (const key of keys) client.setQueryData<number>([...key], 1);
  const matches = (queryKey: readonly unknown[]) =>
    client.getQueriesData({ queryKey }).map(([key]) => key);

  expect(matches(queries.queryKey())).toEqual(keys);
  expect(matches(notes.queryKey())).toEqual(keys.slice(0, 3));
  expect(matches(notes.list.routeKey())).toEqual(keys.slice(0, 2));
  expect(matches(notes.list.queryKey())).toEqual(keys.slice(0, 1));
});

test('a route named queryKey keeps the name, and a WebSocket route is passed over', () => {
  const named = initQueries({ admin: { queryKey: get } }, { baseUrl: '' });
  expect(named.admin.queryKey.routeKey()).toEqual(['tenon', 'admin', 'queryKey']);
  expect(Object.keys(queries.notes)).toEqual(['get', 'list', 'add', 'remove']);
  expect(queries.chat).toBeUndefined();
});
