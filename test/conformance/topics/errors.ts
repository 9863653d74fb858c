import { describe, expect, it } from 'vitest';
import type { Subject } from '../subject';
import type { RawReply } from '../target';

const TITLES = {
  400: 'Bad Request',
  405: 'Method Not Allowed',
  413: 'Content Too Large',
  415: 'Unsupported Media Type',
  500: 'Internal Server Error',
};

/** Asserts the whole document, so that it is the same on every host. */
export function expectProblem(
  reply: RawReply,
  status: keyof typeof TITLES,
  detail: string,
  errors: object[] = [],
) {
  expect([reply.status, reply.type]).toEqual([status, 'application/problem+json']);
  expect(reply.body).toEqual({
    type: 'about:blank',
    title: TITLES[status],
    status,
    detail,
    errors,
  });
}

const expectRefusal = (reply: RawReply, status: 400 | 413 | 415, part: string, message: string) =>
  expectProblem(reply, status, message, [{ in: part, path: [], message }]);

export function errors({ main, host, lacks }: Subject) {
  function defaultBody(...[params, headers, query, body]: (object | null)[]) {
    const combined = {
      pathParameterErrors: params,
      headerErrors: headers,
      queryParameterErrors: query,
      bodyErrors: body,
    };
    return {
      first: params ?? headers ?? query ?? body,
      combined,
      described: { message: 'Request validation failed', ...combined },
      results: {
        paramsResult: params,
        headersResult: headers,
        queryResult: query,
        bodyResult: body,
      },
    }[host.invalidBody];
  }

  describe("the host's default 400", () => {
    it('reports the parts that failed', async () => {
      const error = (message: string, ...path: unknown[]) => ({
        name: 'ValidationError',
        issues: [expect.objectContaining({ message, path })],
      });
      const reply = await main.postJson('/plain/parts/1?page=x', { tags: [1] }, { 'x-key': 'k' });
      expect([reply.status, reply.type]).toEqual([400, 'application/json']);
      expect(reply.body).toEqual(
        defaultBody(null, null, error('Not a page', 'page'), error('Not a tag', 'tags', 0)),
      );
    });

    it('holds a ZodError for Zod 3', async () => {
      const issue = { code: 'invalid_type', expected: 'string', received: 'undefined' };
      const issues = [{ ...issue, path: ['sku'], message: 'Required' }];
      const { body } = await main.postJson('/plain/zod3', {});
      expect(body).toEqual(defaultBody(null, null, null, { name: 'ZodError', issues }));
    });

    it('echoes neither cookies nor other fields, and cuts long messages', async () => {
      const body = { count: 'x'.repeat(5000), password: 'hunter2' };
      for (const headers of [{ cookie: 'session=hunter2' }, { 'x-key': 'hunter2' }]) {
        const { status, text } = await main.postJson('/plain/valibot', body, headers);
        expect(status).toBe(400);
        expect(text).not.toMatch(/hunter2|x{500}/);
      }
    });
  });

  describe("errors: 'problem'", () => {
    it('lists the issues of every part', async () => {
      const reply = await main.postJson('/problem/parts/x?page=x', { tags: ['a', 1] });
      expectProblem(reply, 400, 'Request validation failed', [
        { in: 'path', path: ['id'], message: 'Not an id' },
        { in: 'header', path: ['x-key'], message: 'No key' },
        { in: 'query', path: ['page'], message: 'Not a page' },
        { in: 'body', path: ['tags', 1], message: 'Not a tag' },
      ]);
    });

    it('reaches a validating client as a reply', async () => {
      const { problem } = main.clientWith({ validateResponse: true }).errors;
      const reply = await problem.csv({ body: 'far too long' });
      expect(reply).toMatchObject({ status: 413, body: { status: 413 } });
    });

    it('describes a body that is too large', async () => {
      const reply = await main.post('/problem/csv', 'text/csv', '123456789');
      expectRefusal(reply, 413, 'body', 'The request body is larger than 8 bytes');
    });

    it('describes a media type that the route does not take', async () => {
      const reply = await main.post('/problem/csv', 'image/png', '1');
      expectRefusal(reply, 415, 'body', 'The Content-Type of the request must be text/csv');
    });

    it('describes a query that cannot be read', async () => {
      const reply = await main.postJson('/problem/json?a[10001]=1', {});
      expectRefusal(reply, 400, 'query', 'The request query has an array index above 10000');
    });

    it.skipIf(lacks('own body parsing'))('describes malformed JSON', async () => {
      const reply = await main.post('/problem/json', 'application/json', '{');
      expect(reply.body.detail).toMatch(/^The request body is not valid JSON/);
      expectRefusal(reply, 400, 'body', reply.body.detail);
    });

    it.skipIf(lacks('own routing'))('describes a wrong method', async () => {
      expectProblem(await main.raw('/problem/csv'), 405, 'Method Not Allowed');
    });

    it.skipIf(lacks('own 500'))('reveals nothing of what a handler throws', async () => {
      expectProblem(await main.raw('/problem/crash'), 500, 'Server Error');
    });
  });
}
