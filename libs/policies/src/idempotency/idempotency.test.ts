import { randomUUID } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import express from 'express';
import fc from 'fast-check';
import multer from 'multer';
import { initClient, initContract, tsRestFetchApi, TsRestResponseError } from 'tenon-rest';
import { createExpressEndpoints } from 'tenon-rest/express';
import { resilientApi } from 'tenon-rest/fetchers';
import { etag, idempotency, memoryStore, rateLimit, requestId } from 'tenon-rest/policies';
import { implement } from 'tenon-rest/server';
import { expect, it, onTestFinished, vi } from 'vitest';
import { z } from 'zod';
import { eventually, freezeClock, gate, listen, serve } from '../test/serve';

const c = initContract();
const route = {
  method: 'POST',
  path: '/',
  idempotencyKey: true,
  body: z.any(),
  responses: {},
} as const;
const unique = () => ({ status: 201, body: randomUUID() });

async function start(middleware: unknown[], handler: (args: any) => unknown = unique, fields = {}) {
  const server = await serve([{ ...route, ...fields }], middleware, handler);
  const post = (headers = {}, body = '{}', path = '/') =>
    server.call('POST', path, { 'idempotency-key': '"k"', ...headers }, body);
  return { ...server, post };
}

it('runs once for many requests at once', async () => {
  const { opened, open } = gate();
  const { post, handler } = await start([idempotency()], () => opened.then(unique));
  const statuses: number[] = [];
  const all = Array.from({ length: 20 }, async () => statuses.push((await post()).status));
  await eventually(() => expect(statuses).toEqual(Array(19).fill(409)));
  expect((await post()).headers['retry-after']).toBe('1');
  expect((await post({}, '[]')).status).toBe(422);
  open();
  await Promise.all(all);
  expect([statuses.at(-1), handler.mock.calls.length]).toEqual([201, 1]);
});

it('just runs a request with no key, and a route that takes none', async () => {
  const keyless = await start([idempotency()]);
  const plain = await start([idempotency({ required: true })], unique, { idempotencyKey: false });
  for (let n = 0; n < 2; n++)
    await Promise.all([keyless.call('POST', '/', {}, '{}'), plain.post()]);
  expect([keyless.handler.mock.calls.length, plain.handler.mock.calls.length]).toEqual([2, 2]);
});

it('refuses a key that is malformed, or required and missing', async () => {
  const { post, call } = await start([idempotency({ required: true })]);
  expect((await call('POST', '/', {}, '{}')).status).toBe(400);
  for (const key of ['', '""', '"open', '"a", "b"', '"a\\b"']) {
    expect((await post({ 'idempotency-key': key })).status, key).toBe(400);
  }
  const first = await post({ 'idempotency-key': '"a\\"b";v=1' });
  expect((await post({ 'idempotency-key': 'a"b' })).text).toBe(first.text);
});

it("works with the typed client's keys", async () => {
  const { url, handler } = await start([idempotency({ required: true })]);
  const client = initClient({ route }, { baseUrl: url });
  await Promise.all([client.route({ body: {} }), client.route({ body: {} })]);
  expect(handler).toHaveBeenCalledTimes(2);
});

it('gives a retry the reply that was lost on its way', async () => {
  const { url, handler } = await start([idempotency()]);
  const bodies: unknown[] = [];
  const api = resilientApi({ retries: 1 }, async (args) => {
    const result = await tsRestFetchApi(args);
    return bodies.push(result.body) === 1 ? { ...result, status: 502 } : result;
  });
  const { status } = await initClient({ route }, { baseUrl: url, api }).route({ body: {} });
  expect([status, bodies[1], handler.mock.calls.length]).toEqual([201, bodies[0], 1]);
});

it('tells callers apart by each of their credentials', async () => {
  const securitySchemes = {
    header: { type: 'apiKey', in: 'header', name: 'X-Key' },
    query: { type: 'apiKey', in: 'query', name: 'key' },
  };
  const { post, handler } = await start([idempotency()], unique, { securitySchemes });
  for (let round = 0; round < 2; round++) {
    for (const name of ['authorization', 'cookie', 'x-key', 'x-unrelated'])
      await post({ [name]: 'a' });
    await post();
    expect((await post({}, '{}', '/?key=a')).status).toBe(201);
  }
  expect(handler).toHaveBeenCalledTimes(5);
});

it('takes a scope, but none that would make all callers one', async () => {
  const scope = ({ headers }: any) => JSON.parse(headers.user);
  const { post, handler, errors } = await start([idempotency({ scope })]);
  for (const user of ['1', '2', 'null']) for (const cookie of 'ab') await post({ user, cookie });
  expect(handler).toHaveBeenCalledTimes(4);
  expect((await post({ user: '{}' })).status).toBe(500);
  expect(errors[0].message).toBe('scope must return a string or a number, not object');
});

it('takes two bodies for the same exactly when they are equal', async () => {
  const { post } = await start([idempotency()]);
  const compare = async (first: string, second: string) => {
    const headers = { 'idempotency-key': randomUUID() };
    await post(headers, first);
    return (await post(headers, second)).status;
  };
  expect(await compare('{"a":1,"b":[2]}', '{ "b": [2.0], "a": 1 }')).toBe(201);
  const values = fc.constantFrom(
    1,
    '1',
    'number:1',
    null,
    'null',
    [],
    {},
    [[]],
    ['a,b'],
    ['a', 'b'],
    { 0: 'a' },
    ['a'],
  );
  await fc.assert(
    fc.asyncProperty(values, values, async (a, b) => {
      expect(await compare(JSON.stringify({ v: a }), JSON.stringify({ v: b }))).toBe(
        a === b ? 201 : 422,
      );
    }),
    { seed: 1, numRuns: 40 },
  );
});

it('leaves a streamed request body for the handler', async () => {
  const fields = { contentType: 'application/octet-stream', body: z.instanceof(ReadableStream) };
  const echo = async ({ body }: any) => ({ status: 201, body: await new Response(body).text() });
  const { post } = await start([idempotency()], echo, fields);
  const type = { 'content-type': fields.contentType };
  expect([(await post(type, 'a')).text, (await post(type, 'b')).status]).toEqual(['"a"', 422]);
});

it.each(['memory', 'disk'])("sees the files in multer's %s storage", async (storage) => {
  const dest = mkdtempSync(join(tmpdir(), 'uploads-'));
  onTestFinished(() => rmSync(dest, { recursive: true }));
  const contract = c.router({ upload: { ...route, contentType: 'multipart/form-data' } });
  const app = express().use(multer(storage === 'disk' ? { dest } : {}).single('file'));
  const router = implement(contract)
    .use(idempotency())
    .router({ upload: unique as never });
  createExpressEndpoints(contract, router, app, { logInitialization: false });
  const url = await listen(app);
  const upload = (text: string) => {
    const body = new FormData();
    body.set('file', new File([text], 'a.txt'));
    return fetch(url, { method: 'POST', headers: { 'idempotency-key': 'k' }, body });
  };
  expect(await (await upload('one')).json()).toBe(await (await upload('one')).json());
  expect((await upload(storage === 'disk' ? 'three' : 'two')).status).toBe(422);
});

it.each([
  ['a date under a text type', { body: new Date(0), headers: { 'content-type': 'text/plain' } }],
  ['a string under a JSON type', { body: 'a', headers: { 'content-type': 'application/x+json' } }],
  ['a number that JSON lacks', { body: NaN, headers: { 'content-type': 'text/plain' } }],
  ['null', { body: null }],
  ['empty bytes', { body: new ArrayBuffer(0) }],
])('replays %s', async (_name, reply) => {
  const { post, handler } = await start([idempotency()], () => ({ status: 200, ...reply }));
  const first = await post();
  expect(await post()).toEqual({
    ...first,
    headers: { ...first.headers, date: expect.any(String) },
  });
  expect(handler).toHaveBeenCalledTimes(1);
});

it.each([
  ['returns its own 400', () => ({ status: 400, body: 'no' }), 400, 1],
  [
    'throws a response',
    () => Promise.reject(new TsRestResponseError(route, { status: 402, body: '' } as never)),
    402,
    1,
  ],
  ['throws an error', () => Promise.reject(new Error('failed')), 500, 2],
  ['returns a reply that fails its check', () => ({ status: 200, body: 1 }), 410, 1],
  ['returns what JSON cannot hold', () => ({ status: 201, body: 1n }), 410, 1],
  ['answers through the framework', ({ res }: any) => void res.end('sent'), 410, 1],
  ['returns what shouldStore turns down', () => ({ status: 503, body: '' }), 503, 2],
])('after a handler that %s', async (_name, handle, status, runs) => {
  const policy = idempotency({ shouldStore: (reply) => reply.status !== 503 });
  const { post, handler } = await start([policy], handle, { responses: { 200: z.string() } });
  await post();
  await eventually(async () => expect((await post()).status).toBe(status));
  expect(handler).toHaveBeenCalledTimes(runs);
});

it('stores no refusal by later middleware, and replays the headers that it set', async () => {
  const setCookie = (cookie: string) => (request: any, next: any) => {
    request.setHeader('set-cookie', cookie);
    return next();
  };
  const later = [
    requestId(),
    setCookie('inner=1'),
    rateLimit({ limit: 9, windowMs: 1e6 }),
    etag({ version: () => 1 }),
  ];
  const { post, url } = await start([setCookie('outer=1'), idempotency(), ...later]);
  expect((await post()).status).toBe(428);
  const first = await post({ 'if-match': '"1"' });
  const headers = { 'idempotency-key': 'k', 'content-type': 'application/json' };
  const repeat = await fetch(url, { method: 'POST', headers, body: '{}' });
  expect(await repeat.text()).toBe(first.text);
  expect(repeat.headers.getSetCookie()).toEqual(['outer=1', 'inner=1']);
  expect(repeat.headers.get('x-request-id')).toBe(first.headers['x-request-id']);
  expect(repeat.headers.has('ratelimit')).toBe(false);
});

it('forgets a request after ttlMs', async () => {
  const advance = freezeClock();
  const { post } = await start([idempotency({ ttlMs: 1000 })]);
  const { text } = await post();
  advance(999);
  expect((await post()).text).toBe(text);
  advance(1);
  expect((await post()).text).not.toBe(text);
});

it('answers 503 to a record of another version', async () => {
  const store = memoryStore();
  const set = vi.spyOn(store, 'set');
  const onError = vi.fn();
  const { post, handler } = await start([idempotency({ store, onError })]);
  await post();
  const [key, record] = set.mock.lastCall!;
  await store.set(key, JSON.stringify({ ...JSON.parse(record), version: 2 }));
  expect((await post()).status).toBe(503);
  expect(onError.mock.lastCall![0].message).toContain('has format 2');
  expect(handler).toHaveBeenCalledTimes(1);
});

it('keeps a running request in a store that is flooded', async () => {
  const store = memoryStore({ maxEntries: 3 });
  const { opened, open } = gate();
  const { post, handler } = await start([idempotency({ store })], () => opened.then(unique));
  const first = post();
  await eventually(() => expect(handler).toHaveBeenCalled());
  for (let n = 0; n < 50; n++) await store.increment(`${n}`, 1e6);
  expect((await post()).status).toBe(409);
  open();
  expect((await first).status).toBe(201);
});
