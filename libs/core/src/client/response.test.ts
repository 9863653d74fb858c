import {
  initClient,
  initContract,
  StandardSchemaError,
  tsRestFetchApi,
  UnknownStatusError,
  withHeaders,
} from 'tenon-rest';
import * as v from 'valibot';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { z } from 'zod';
import { z as z3 } from 'zod3';
import { libraries } from '../test/libraries';
import { JSON_TYPE, useLoopback } from '../test/loopback';
import { readResponse } from './fetch-api';

const c = initContract();
const server = useLoopback();
const VALIDATE = { validateResponse: true };

function call(responses: object, options?: object, route?: object): Promise<any> {
  const contract = c.router({ route: { method: 'GET', path: '/', responses, ...route } } as any);
  return (initClient(contract, { baseUrl: server.baseUrl, ...options }) as any).route();
}
const bodyOf = async (...args: Parameters<typeof call>) => (await call(...args)).body;

describe('decoding', () => {
  it.each([
    ['application/json', '0', 0],
    ['application/json', 'null', null],
    ['application/json', '', undefined],
    ['application/json', '\uFEFF{"a":1}', { a: 1 }],
    ['Application/JSON; charset=utf-8', 'false', false],
    ['application/problem+json', '{}', {}],
    ['application/json, application/json', '1', 1],
    ['text/plain', '', ''],
    ['text/html', '<p>é', '<p>é'],
    [undefined, '', undefined],
  ])('reads %s %o', async (type, text, body) => {
    server.answer(200, type ? { 'content-type': type } : {}, text);
    expect(await bodyOf({})).toEqual(body);
  });

  it.each(['image/png', 'application/x-ndjson', undefined])('gives a Blob for %s', async (type) => {
    server.answer(200, type ? { 'content-type': type } : {}, '1\n2\n');
    const body = await bodyOf({});
    expect(body).toBeInstanceOf(Blob);
    expect(await body.text()).toBe('1\n2\n');
  });

  it.each([204, 205, 304])('gives no body for a %i labelled as JSON', async (status) => {
    server.answer(status, JSON_TYPE);
    expect(await call({ [status]: z.object({}) }, VALIDATE)).toMatchObject({
      status,
      body: undefined,
    });
  });

  it('gives no body for HEAD or c.noBody()', async () => {
    expect(await bodyOf({ 200: z.object({}) }, VALIDATE, { method: 'HEAD' })).toBeUndefined();
    expect(await bodyOf({ 200: c.noBody() }, VALIDATE)).toBeUndefined();
  });

  it('resolves for an error status, with its headers', async () => {
    server.answerJson(500, 'broken', { 'x-id': '1' });
    const { status, body, headers } = await call({ 200: z.number() }, VALIDATE);
    expect([status, body, headers.get('x-id')]).toEqual([500, 'broken', '1']);
  });
});

describe('a body that is not the JSON that it claims to be', () => {
  it.each([
    [502, '<h1>Bad Gateway</h1>', '<h1>Bad Gateway</h1>'],
    [503, '', undefined],
    [429, '{"message":"slow d', '{"message":"slow d'],
  ])('leaves a %i its status', async (status, text, body) => {
    server.answer(status, JSON_TYPE, text);
    expect(await call({ 200: z.number() }, VALIDATE)).toMatchObject({ status, body });
  });

  it('fails a success', async () => {
    server.answer(200, JSON_TYPE, '<h1>Sign in</h1>');
    await expect(call({})).rejects.toThrow(SyntaxError);
  });

  it.each(['application/json', 'text/html', 'image/png'])(
    'leaves only an error its status when the connection breaks in %s',
    async (type) => {
      const headers = { 'content-type': type, 'content-length': 100, connection: 'close' };
      server.answer(503, headers, '{"a":');
      expect(await call({})).toMatchObject({ status: 503, body: undefined });
      server.answer(200, headers, '{"a":');
      await expect(call({})).rejects.toThrow(TypeError);
    },
  );

  it("does not hide that the caller aborted an error's body", async () => {
    server.answer(503, { ...JSON_TYPE, 'content-length': 100 }, '{"a":');
    const controller = new AbortController();
    const { signal } = controller;
    const response = await fetch(server.baseUrl, { signal });
    const result = readResponse({ method: 'GET', path: '/', responses: {} }, response, signal);
    controller.abort();
    await expect(result).rejects.toMatchObject({ name: 'AbortError' });
  });
});

describe.each(libraries)('with $name', ({ item, number, errorName }) => {
  it("gives the schema's output only when it validates", async () => {
    server.answerJson(200, { id: 1, title: 'abc' });
    expect(await bodyOf({ 200: item }, VALIDATE)).toEqual({ id: 1, title: 3 });
    expect(await bodyOf({ 200: item })).toEqual({ id: 1, title: 'abc' });
  });

  it('rejects with the issues', async () => {
    server.answerJson(200, { id: 'x', title: 'abc' });
    const error = await call({ 200: item }, VALIDATE).catch((thrown) => thrown);
    expect([error.name, error.issues.length]).toEqual([errorName, 1]);
    expect(error instanceof StandardSchemaError).toBe(errorName === 'ValidationError');
    expect(error.message).toContain('id');
  });

  it("refuses a proxy's HTML page where JSON is declared", async () => {
    server.answer(200, { 'content-type': 'text/html' }, '<h1>Sign in</h1>');
    await expect(call({ 200: item }, VALIDATE)).rejects.toMatchObject({ name: errorName });
  });

  it('reads a declared header as the number that it is', async () => {
    server.answerJson(200, null, { 'x-total': '12' });
    const { typedHeaders } = await call({ 200: withHeaders(null, { 'X-Total': number }) });
    expect(typedHeaders).toEqual({ 'x-total': 12 });
  });
});

describe('validation', () => {
  it("follows the route's setting unless the client has one", async () => {
    const route = { validateResponseOnClient: true };
    await expect(call({ 200: z.number() }, {}, route)).rejects.toThrow(StandardSchemaError);
    expect(await bodyOf({ 200: z.number() }, { validateResponse: false }, route)).toEqual({});
  });

  it.each([
    ['the default fetcher', undefined],
    ['a fetcher that wraps it', (args: any) => tsRestFetchApi(args)],
    [
      'a fetcher that retries',
      (args: any) => tsRestFetchApi(args).then(() => tsRestFetchApi(args)),
    ],
    ['a fetcher of its own, with no headers', async () => ({ status: 200, body: 1 })],
  ])('runs once with %s', async (_name, api) => {
    server.answerJson(200, 1);
    const addOne = vi.fn((value: number) => value + 1);
    expect(await bodyOf({ 200: z.number().transform(addOne) }, { ...VALIDATE, api })).toBe(2);
    expect(addOne).toHaveBeenCalledOnce();
  });

  it.each<(check: (value: number) => Promise<boolean>) => unknown>([
    (check) => z.number().refine(check),
    (check) => z3.number().refine(check),
    (check) => v.pipeAsync(v.number(), v.checkAsync(check)),
  ])('awaits an asynchronous check, once (%#)', async (schemaWith) => {
    const check = vi.fn(async (value: number) => value > 0);
    server.answerJson(200, 1);
    expect(await bodyOf({ 200: schemaWith(check) }, VALIDATE)).toBe(1);
    expect(check).toHaveBeenCalledOnce();
    server.answerJson(200, -1);
    await expect(call({ 200: schemaWith(check) }, VALIDATE)).rejects.toHaveProperty('issues');
  });

  it('takes an exact status before its range, and that before default', async () => {
    const named = (name: string) => z.unknown().transform(() => name);
    const responses = {
      404: named('404'),
      '4XX': named('4XX'),
      '5XX': named('5XX'),
      default: named('default'),
    };
    for (const [status, key] of [
      [404, '404'],
      [418, '4XX'],
      [599, '5XX'],
      [201, 'default'],
    ] as const) {
      server.answerJson(status, {});
      expect(await bodyOf(responses, { ...VALIDATE, throwOnUnknownStatus: true })).toBe(key);
    }
  });

  it('checks a body against the schema of its media type', async () => {
    const csv = c.otherResponse({ contentType: 'text/csv', body: z.string().includes(',') });
    const responses = { 200: [z.array(z.number()), csv] };
    server.answerJson(200, [1]);
    expect(await bodyOf(responses, VALIDATE)).toEqual([1]);
    server.answer(200, { 'content-type': 'text/csv; charset=utf-8' }, 'a,b');
    expect(await bodyOf(responses, VALIDATE)).toBe('a,b');
    server.answer(200, { 'content-type': 'text/csv' }, 'a');
    await expect(call(responses, VALIDATE)).rejects.toThrow(StandardSchemaError);
    await expect(call({ 200: csv }, VALIDATE)).rejects.toThrow(StandardSchemaError);
  });

  it("lets a problem document pass beside the route's own 400", async () => {
    server.answerJson(
      400,
      { title: 'Bad Request' },
      { 'content-type': 'application/problem+json' },
    );
    expect(await bodyOf({ 400: z.string() }, VALIDATE, { errors: 'problem' })).toEqual({
      title: 'Bad Request',
    });
  });
});

describe('withHeaders', () => {
  it('reads each header as its schema asks, and still validates the body', async () => {
    const cookies = ['a=1; Expires=Thu, 01 Jan 1970 00:00:00 GMT', 'b=2'];
    server.answerJson(200, ' a ', {
      text: '12',
      flag: 'TRUE',
      at: new Date(0).toUTCString(),
      list: '1, 2',
      'set-cookie': cookies,
    });
    const declared = withHeaders(z.string().trim(), {
      text: z.string(),
      flag: z.boolean(),
      at: z.date(),
      list: z.array(z.number()),
      'set-cookie': z.array(z.string()),
      absent: z.string().optional(),
    });
    const { body, typedHeaders } = await call({ 200: declared }, VALIDATE);
    expect(body).toBe('a');
    expect(typedHeaders).toEqual({
      text: '12',
      flag: true,
      at: new Date(0),
      list: [1, 2],
      'set-cookie': cookies,
    });
  });

  it('reads a date as the server does: in UTC, and only on a day that there is', async () => {
    vi.stubEnv('TZ', 'Asia/Tokyo');
    onTestFinished(() => void vi.unstubAllEnvs());
    const responses = { 200: withHeaders(null, { at: z.date() }) };
    server.answerJson(200, null, { at: '2026-01-01T10:00:00' });
    expect((await call(responses)).typedHeaders.at).toEqual(new Date('2026-01-01T10:00:00Z'));
    server.answerJson(200, null, { at: '2026-02-30' });
    await expect(call(responses, VALIDATE)).rejects.toThrow(StandardSchemaError);
  });

  it('refuses a missing header only when it validates', async () => {
    server.answer(204);
    const responses = { 204: withHeaders(c.noBody(), { location: z.string() }) };
    await expect(call(responses, VALIDATE)).rejects.toThrow(StandardSchemaError);
    expect((await call(responses)).typedHeaders).toEqual({});
  });
});

describe('throwOnUnknownStatus', () => {
  it('rejects with the decoded response', async () => {
    server.answerJson(500, 'broken');
    const error = await call({ 200: null, 404: null }, { throwOnUnknownStatus: true }).catch(
      (thrown) => thrown,
    );
    expect(error).toBeInstanceOf(UnknownStatusError);
    expect(error).toMatchObject({
      message: 'Server returned unexpected response. Expected one of: 200,404 got: 500',
      response: { status: 500, body: 'broken' },
    });
  });
});
