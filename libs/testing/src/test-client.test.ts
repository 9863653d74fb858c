import { initContract, ResponseValidationError, TsRestResponseError } from 'tenon-rest';
import { implement } from 'tenon-rest/server';
import { testClient } from 'tenon-rest/testing';
import { describe, expect, it, vi } from 'vitest';
import { z } from 'zod';

const c = initContract();
const contract = c.router({
  echo: {
    method: 'POST',
    path: '/echo/:name',
    query: z.object({ n: z.number().nullable().optional() }),
    body: z.object({ at: z.date() }),
    responses: { 200: z.any() },
  },
  upload: {
    method: 'POST',
    path: '/upload',
    contentType: 'multipart/form-data',
    body: z.object({ file: z.file() }),
    responses: { 200: z.string() },
  },
  me: { method: 'GET', path: '/me', responses: { 200: z.string(), 404: z.null() } },
});
const echo = ({ params, query, body }: any) => ({
  status: 200 as const,
  body: { ...params, ...query, year: body.at.getUTCFullYear() },
});
const args = { params: { name: 'a/b c' }, query: { n: 5 }, body: { at: new Date(0) } };
const failing = (error: unknown) => ({ me: () => Promise.reject(error) });

describe('testClient', () => {
  it('goes through the codec and the pipeline', async () => {
    const api = testClient(contract, {
      echo,
      upload: async ({ body }) => ({ status: 200, body: await body.file.text() }),
    });
    expect((await api.echo(args)).body).toEqual({ name: 'a/b c', n: 5, year: 1970 });
    expect((await api.echo({ ...args, query: { n: 'x' as never } })).status).toBe(400);
    expect((await api.upload({ body: { file: new File(['hi'], 'a.txt') } })).body).toBe('hi');
  });

  it('runs middleware, with the client’s headers and an address', async () => {
    const me = implement(contract.me)
      .use(({ headers, ip }, next) => next({ who: `${headers.authorization} ${ip}` }))
      .router(({ context }) => ({ status: 200, body: context.who }));
    const api = testClient(contract, { me }, { baseHeaders: { authorization: 'k' } });
    expect((await api.me()).body).toBe('k 127.0.0.1');
  });

  it('takes options for both sides', async () => {
    const api = testClient(
      contract,
      { echo },
      { jsonQuery: true, baseUrl: 'https://example.com/v1/' },
    );
    expect((await api.echo({ ...args, query: { n: null } })).body.n).toBeNull();
    const small = testClient(contract, { echo }, { basePath: '/v1', limits: { bodyBytes: 4 } });
    expect((await small.echo(args)).status).toBe(413);
  });

  it('rejects with the very error that a handler throws', async () => {
    const error = new RangeError('boom');
    await expect(testClient(contract, failing(error)).me()).rejects.toBe(error);
    const quiet = testClient(contract, failing(error), { errorHandler() {} });
    expect((await quiet.me()).status).toBe(500);
  });

  it('answers for a thrown response, and rejects for one that breaks its schema', async () => {
    const missing = new TsRestResponseError(contract.me, { status: 404, body: null });
    expect((await testClient(contract, failing(missing)).me()).status).toBe(404);
    const wrong = { me: () => ({ status: 200 as const, body: 1 as never }) };
    await expect(testClient(contract, wrong, { responseValidation: true }).me()).rejects.toThrow(
      ResponseValidationError,
    );
  });

  it('names a route that has no handler', async () => {
    await expect(testClient(contract, { echo }).me()).rejects.toThrow('no handler for GET /me');
  });

  it('runs no handler for a call that is already aborted', async () => {
    const me = vi.fn();
    const signal = AbortSignal.abort(new Error('gone'));
    await expect(testClient(contract, { me }).me({ fetchOptions: { signal } })).rejects.toThrow(
      'gone',
    );
    await new Promise(setImmediate);
    expect(me).not.toHaveBeenCalled();
  });

  it('aborts a call and tells its handler', async () => {
    const controller = new AbortController();
    let heard = false;
    const api = testClient(contract, {
      me: ({ signal }) => {
        signal.addEventListener('abort', () => (heard = true));
        controller.abort(new Error('gone'));
        return new Promise(() => {});
      },
    });
    await expect(api.me({ fetchOptions: { signal: controller.signal } })).rejects.toThrow('gone');
    expect(heard).toBe(true);
  });
});
