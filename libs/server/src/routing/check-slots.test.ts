import { Type } from '@sinclair/typebox';
import { initContract as initTsRest } from '@ts-rest/core';
import { type } from 'arktype';
import { eventStream, initContract, withHeaders } from 'tenon-rest';
import * as v from 'valibot';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { z } from 'zod';
import { checkRoute, checkSocketRoute } from './check-route';

const c = initContract();
const tsRest = initTsRest();
const http = (fields: object) => () =>
  checkRoute({ method: 'POST', path: '/a', body: null, responses: {}, ...fields } as any);
const socket = (fields: object) => () =>
  checkSocketRoute({ type: 'websocket', path: '/a', ...fields } as any);
const reply = (definition: unknown) => http({ responses: { 200: definition } });

const places: [string, (slot: any) => () => void][] = [
  ['pathParams', (pathParams) => http({ pathParams })],
  ['query', (query) => http({ query })],
  ['body', (body) => http({ body })],
  ['header', (headers) => http({ headers })],
  ['header', (headers) => http({ headers: [z.object({}), headers] })],
  ['the header x-id', (slot) => http({ headers: { 'x-id': slot } })],
  ['the 200 response', reply],
  ['the 200 response', (body) => reply([z.string(), { contentType: 'text/csv', body }])],
  ['the 200 response', (body) => reply(withHeaders(body, {}))],
  ['the header etag of the 200 response', (etag) => reply(withHeaders(z.string(), { etag }))],
  ['the event of the 200 response', (event) => reply(eventStream(event))],
  ['query', (query) => socket({ query })],
  ['the client message "say"', (say) => socket({ clientMessages: { say } })],
  ['the server message "said"', (said) => socket({ serverMessages: { said } })],
];

class YupLike {
  validateSync = (value: unknown) => value;
}

const strangers = [
  Type.Object({ id: Type.String() }),
  Type.Any(),
  { type: 'object', required: ['id'] },
  { $ref: '#/$defs/post' },
  new YupLike(),
  { validate: () => true },
  { '~standard': { version: 1, vendor: 'describes-only' } },
  z.string,
  v.string,
  { user: { id: z.string() } },
];

const welcome = [
  ...[z.object({}), v.object({}), type({})],
  ...[c.type(), c.noBody(), tsRest.type(), tsRest.noBody(), null, undefined, {}],
];

afterEach(() => void vi.restoreAllMocks());

describe.each(places)('%s (%#)', (name, check) => {
  it('refuses what is no schema, and names the route', () => {
    for (const stranger of strangers) {
      expect(check(stranger)).toThrow(new RegExp(`/a cannot be served: (the )?${name}`));
    }
  });

  it('takes schemas, types and empty placeholders in silence', () => {
    const warn = vi.spyOn(console, 'warn');
    for (const slot of welcome) check(slot)();
    expect(warn).not.toHaveBeenCalled();
  });
});

it.each([{ name: 'string' }, 'string'])('warns of the sample %j, which checks nothing', (body) => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  http({ body })();
  expect(warn.mock.calls).toEqual([[expect.stringContaining('POST /a, body is not a schema')]]);
});

it('takes headers that are named like keywords of JSON Schema', () => {
  expect(http({ headers: { type: z.string(), enum: c.type() } })).not.toThrow();
});
