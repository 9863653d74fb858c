import { initContract } from 'tenon-rest';
import { createNodeHandler } from 'tenon-rest/node';
import { implement } from 'tenon-rest/server';
import { expect, it } from 'vitest';
import { z } from 'zod';

const route = { method: 'POST', path: '/a', body: null, responses: {} } as const;
const handler = (): any => ({ status: 204 });
const serve = (fields: object) => () =>
  createNodeHandler({ a: { ...route, ...fields } } as any, { a: handler });

it.each([
  [{ query: { n: z.number() } }, 'POST /a cannot be served: query must be one schema'],
  [{ body: { n: z.number() } }, 'body must be one schema'],
  [{ pathParams: { id: z.number() } }, 'pathParams must be one schema'],
  [{ path: '/a/{id}/b' }, 'write {id} as :id'],
  [{ path: '/a/:id(\\d+)' }, 'check "id" in pathParams'],
  [{ path: '/a/:size(small|large)' }, 'check "size" in pathParams'],
  [{ method: 'get' }, 'method must be one of GET, HEAD'],
  [{ errors: 'problems' }, 'errors must be one of problem, default, not problems'],
  [{ arrayFormat: 'csv' }, 'arrayFormat must be one of brackets, repeat, comma, not csv'],
])('refuses a route that would be served wrongly: %#', (fields, message) => {
  expect(serve(fields)).toThrow(message);
});

it.each([
  { query: {} },
  { body: { example: 1 } },
  { headers: { 'x-id': z.string() } },
  { path: '/products(:id)' },
  { path: '/files/:name(1)' },
])('serves a route that only looks like one: %#', (fields) => {
  expect(serve(fields)).not.toThrow();
});

it('says which argument is missing', () => {
  const contract = initContract().router({ a: route });
  expect(() => createNodeHandler(undefined as any, {})).toThrow('The contract is undefined');
  expect(() => createNodeHandler(contract, undefined as any)).toThrow('The router is undefined');
  expect(() => createNodeHandler(contract, implement(contract) as any)).toThrow(
    'End it with .router(handlers)',
  );
});
