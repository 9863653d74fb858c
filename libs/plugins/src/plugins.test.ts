import fc from 'fast-check';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { initClient, initContract as initBuilder, validateMultiSchemaObject } from 'tenon-rest';
import { createNodeHandler } from 'tenon-rest/node';
import {
  initContract,
  pathPlugin,
  validatePlugin,
  websocketPathPlugin,
  websocketValidatePlugin,
} from 'tenon-rest/plugins';
import { createFetchHandler } from 'tenon-rest/serverless/fetch';
import * as v from 'valibot';
import { describe, expect, it, onTestFinished } from 'vitest';
import { z } from 'zod';
import { z as z3 } from 'zod3';
import { contract } from './test/contract';

const api = initContract(contract)
  .use(pathPlugin)
  .use(validatePlugin)
  .useWebSocket(websocketPathPlugin)
  .useWebSocket(websocketValidatePlugin)
  .build();

it('builds paths', () => {
  expect(api.logout.buildPath()).toBe('/logout');
  expect(api.users.update.buildPath({ id: 'a@b.c' })).toBe('/users/a%40b.c');
  expect(api.users.list.buildPath(undefined, { q: 'a b', page: 2 })).toBe('/users?q=a+b&page=2');
  expect(api.users.list.buildPath(undefined, { q: null, page: undefined })).toBe('/users');
  expect(api.chat.buildPath({ roomId: 'a b' }, { token: 'x@y' })).toBe(
    '/ws/chat/a%20b?token=x%40y',
  );
  expect(() => api.users.update.buildPath({} as any)).toThrow(
    new Error('Missing path parameter: id'),
  );
  expect(() => api.users.update.buildPath({ id: '..' })).toThrow('cannot be ".."');
});

it('writes any text in a query as URLSearchParams does', () => {
  const text = fc.oneof(fc.string(), fc.string({ unit: 'grapheme' }));
  fc.assert(
    fc.property(text, (q) => {
      expect(api.users.list.buildPath(undefined, { q })).toBe(
        `/users?${new URLSearchParams({ q })}`,
      );
    }),
    { seed: 1, numRuns: 500 },
  );
});

it("gives each schema's output", () => {
  expect(api.users.list.validateQuery({})).toEqual({ page: 1 });
  expect(api.users.update.validateHeaders({ 'x-key': 'k', other: 1 })).toEqual({ 'X-Key': 'k' });
  expect(api.users.update.validateResponse(404, null)).toBeNull();
  expect(api.chat.validateServerMessage('count', '2')).toBe(2);
});

it.each<[() => unknown, string]>([
  [
    () => api.users.update.validateBody({ name: '', email: 'x' }),
    'Validation failed for body of /users/:id: String must contain at least 1 character(s), Invalid email',
  ],
  [
    () => api.users.update.validatePathParams({}),
    'Validation failed for pathParams of /users/:id: Required',
  ],
  [
    () => api.users.update.validateHeaders({}),
    'Validation failed for header "X-Key" of /users/:id: Required',
  ],
  [
    () => api.users.update.validateResponse(200, {}),
    'Validation failed for response 200 of /users/:id: Required',
  ],
  [() => api.logout.validateBody({}), 'Route "/logout" has no body schema'],
  [
    () => api.logout.validateResponse(500 as any, {}),
    'Route "/logout" has no response schema for status 500',
  ],
  [
    () => api.chat.validateClientMessage('new_msg', { body: '' }),
    "Validation failed for client message 'new_msg' of /ws/chat/:roomId: String must contain at least 1 character(s)",
  ],
  [
    () => api.chat.validateServerMessage('toString' as any, 1),
    'WebSocket "/ws/chat/:roomId" has no server message schema for event "toString"',
  ],
  [() => api.chat.validateHeaders({}), 'WebSocket "/ws/chat/:roomId" has no headers schema'],
])('words its errors: %#', (run, message) => {
  expect(run).toThrow(expect.objectContaining({ message }));
});

it('runs custom plugins once per route, lets the later win, and leaves a builder as it was', () => {
  const counter = {
    name: 'counter',
    route() {
      let count = 0;
      return { buildPath: () => `${++count}` };
    },
  };
  const base = initContract(contract).use(pathPlugin);
  const { logout, users, chat } = base.use(counter).build();
  expect([logout.buildPath(), logout.buildPath(), users.list.buildPath()]).toEqual(['1', '2', '1']);
  expect(chat).toEqual({});
  expect(base.build().logout.buildPath()).toBe('/logout');
  expect(() => base.use(websocketPathPlugin as any)).toThrow(
    '"websocketPath" has no "route" function',
  );
});

it('takes a contract from c.router', () => {
  const c = initBuilder();
  const routes = c.router(
    {
      save: {
        method: 'POST',
        path: '/:id',
        headers: z.object({ 'X-N': z.coerce.number() }),
        query: z.string().refine(async () => true),
        body: c.type<number>(),
        responses: { '4XX': v.string() },
      },
    },
    { pathPrefix: '/v1', baseHeaders: { token: v.string() } },
  );
  const { save } = initContract(routes).use(pathPlugin).use(validatePlugin).build();
  expect(save.buildPath({ id: '1' })).toBe('/v1/1');
  expect(save.validateBody(1)).toBe(1);
  expect(save.validateHeaders({ 'x-n': '1', Token: 't' })).toEqual({ 'x-n': 1, token: 't' });
  expect(() => save.validateHeaders({ 'x-n': '1' })).toThrow(
    'Validation failed for headers of /v1/:id',
  );
  expect(() => save.validateResponse(404, 1)).toThrow('response 404 of /v1/:id');
  expect(() => save.validateQuery('')).toThrow('must be synchronous');
});

it('serves and calls a contract from createContract', async () => {
  const handler = createNodeHandler(contract, {
    logout: () => ({ status: 200, body: 'bye' }),
    users: {
      list: ({ query }) => ({ status: 200, body: query }),
      update: () => ({ status: 404, body: null }),
    },
  });
  const server = createServer(handler).listen(0, '127.0.0.1');
  onTestFinished(() => void server.close().closeAllConnections());
  await once(server, 'listening');
  const baseUrl = `http://127.0.0.1:${(server.address() as any).port}`;
  expect((await initClient(contract, { baseUrl }).logout()).body).toBe('bye');
  const query = { q: 'a b+c', tags: ['x,y', 'z'], page: 3 };
  expect(await (await fetch(baseUrl + api.users.list.buildPath(undefined, query))).json()).toEqual(
    query,
  );
});

describe('headers get one verdict from the server, the plugin and the legacy helper', () => {
  const c = initBuilder();

  async function verdicts(baseHeaders: any, headers: any, sent: Record<string, string>) {
    const get = { method: 'GET', path: '/', headers, responses: { 204: c.noBody() } } as const;
    const routes: any = c.router({ get }, { baseHeaders });
    const handler = createFetchHandler(routes, { get: async () => ({ status: 204 }) } as any);
    const { status } = await handler(new Request('http://localhost/', { headers: sent }));
    const { get: built }: any = initContract(routes).use(validatePlugin).build();
    const plugin = await (async () => built.validateHeaders(sent))().catch(() => undefined);
    return [status === 204, !!plugin, !validateMultiSchemaObject(sent, routes.get.headers).error];
  }

  it.each<any>([z, z3])('when a route overrides a name of a refined base (%#)', async (zod) => {
    const base = zod
      .object({ key: zod.string(), tenant: zod.string() })
      .refine(({ key }: any) => key === 'right');
    expect(await verdicts(base, { tenant: null }, { key: 'wrong' })).toEqual([false, false, false]);
    expect(await verdicts(base, { tenant: null }, { key: 'right' })).toEqual([true, true, true]);
  });

  it.each<[string, unknown, Record<string, string>, boolean]>([
    ['a number', { 'X-N': z.number() }, { 'X-n': '1' }, true],
    ['no number', { 'X-N': z.number() }, { 'x-n': 'one' }, false],
    ['a strict object', z.strictObject({ a: z.string() }), { a: 'a', other: 'b' }, true],
    ['an HTTP date', { at: z.date() }, { at: 'Thu, 01 Jan 2026 10:00:00 GMT' }, true],
    ['a day that there is not', { at: z.date() }, { at: '2026-02-30' }, false],
  ])('for %s', async (_name, headers, sent, passes) => {
    expect(await verdicts(undefined, headers, sent)).toEqual([passes, passes, passes]);
  });
});

it("fails a record of headers with the first schema's own error", () => {
  const headers = { 'X-A': z3.string({ message: 'no a' }), 'X-B': z3.string({ message: 'no b' }) };
  const routes = { get: { method: 'GET', path: '/', headers, responses: {} } } as const;
  const { get } = initContract(routes).use(validatePlugin).build();
  expect(() => get.validateHeaders({})).toThrow(
    expect.objectContaining({
      message: 'Validation failed for header "X-A" of /: no a',
      cause: expect.any(z3.ZodError),
    }),
  );
});
