import * as tsRest from '@ts-rest/core';
import * as tenon from 'tenon-rest';
import * as tsRestOld from 'ts-rest-core-3.52';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { useLoopback } from '../test/loopback';

const server = useLoopback();
const FORM = 'application/x-www-form-urlencoded';
const MULTIPART = 'multipart/form-data';

function call(route: object, args?: object, options?: object, library: any = tenon) {
  const contract = library
    .initContract()
    .router({ route: { method: 'POST', path: '/a', responses: {}, ...route } });
  return library.initClient(contract, { baseUrl: server.baseUrl, ...options }).route(args);
}

const lastForm = () =>
  new Response(server.last.body as BodyInit, {
    headers: { 'content-type': server.last.headers['content-type']! },
  }).formData();

afterEach(() => vi.unstubAllGlobals());

describe('beside both releases of ts-rest', () => {
  it.each<[string, object, object?, object?]>([
    ['a bare GET', { method: 'GET' }],
    ['a GET that is given a body', { method: 'GET' }, { body: { a: 1 } }],
    [
      'a path and a query',
      { method: 'GET', path: '/a/:id/:v?' },
      { params: { id: '7' }, query: { a: ['x y'], f: { d: new Date(0) } } },
    ],
    ['a JSON query', { method: 'GET' }, { query: { a: [1], b: '2' } }, { jsonQuery: true }],
    [
      'an override',
      { method: 'GET' },
      { query: { a: [1] }, overrideClientOptions: { jsonQuery: true } },
    ],
    ['JSON', {}, { body: { a: [1, null], d: new Date(0) } }],
    ...[0, false, '', null].map((body): [string, object, object] => [
      `the body ${JSON.stringify(body)}`,
      {},
      { body },
    ]),
    ['a DELETE with a body', { method: 'DELETE' }, { body: { a: 1 } }],
    [
      'its own content type',
      {},
      { body: {}, extraHeaders: { 'Content-Type': 'application/merge-patch+json' } },
    ],
    ['a form', { contentType: FORM }, { body: { a: 'x y&', b: 1 } }],
    ['a form as text', { contentType: FORM }, { body: 'a=1' }],
    [
      'headers from every source',
      {},
      {
        headers: { 'X-A': 'own' },
        extraHeaders: { 'x-a': 'extra', 'x-b': 'extra', 'x-c': undefined },
      },
      {
        baseHeaders: {
          'X-A': 'base',
          'x-b': 'base',
          'x-c': 'base',
          'x-d': ({ route }: any) => route.path,
        },
      },
    ],
  ])('sends the same request for %s', async (_name, route, args, options) => {
    for (const library of [tenon, tsRest, tsRestOld]) await call(route, args, options, library);
    const [ours, ...theirs] = server.requests;
    expect(theirs).toEqual([ours, ours]);
  });

  it('hands a fetcher the same argument', async () => {
    const api = vi.fn(async () => ({ status: 200, body: null, headers: new Headers() }));
    const { signal } = new AbortController();
    const args = {
      body: { a: 1 },
      query: { q: 1 },
      cache: 'no-store',
      tag: 't',
      fetchOptions: { signal, next: { revalidate: 1 } },
    };
    for (const library of [tenon, tsRest])
      await call({}, args, { api, credentials: 'include', validateResponse: true }, library);
    expect(api.mock.calls[0]).toEqual(api.mock.calls[1]);
  });

  it.each([
    ['only json()', {}],
    ['a stub for text()', { text: async () => '' }],
  ])('works with a fetch that is mocked later, and has %s', async (_, rest) => {
    const headers = new Headers({ 'content-type': 'application/json' });
    const fetch = vi.fn(async () => ({
      status: 200,
      headers,
      json: async () => ({ a: 1 }),
      ...rest,
    }));
    vi.stubGlobal('fetch', fetch);
    for (const library of [tenon, tsRest]) {
      expect(await call({}, { body: 1 }, {}, library)).toEqual({
        status: 200,
        body: { a: 1 },
        headers,
      });
    }
    expect(fetch.mock.calls[0]).toStrictEqual(fetch.mock.calls[1]);
  });

  it("sends ts-rest's quoted multipart text with jsonForm", async () => {
    const body = { a: 'hi', b: [1, 2], c: { d: true } };
    await call({ contentType: MULTIPART }, { body }, {}, tsRest);
    const theirs = [...(await lastForm())];
    await call({ contentType: MULTIPART }, { body }, { jsonForm: true });
    expect([...(await lastForm())]).toEqual(theirs);
  });
});

describe('the URL', () => {
  it('has one slash after a base that ends in one', async () => {
    await call({}, {}, { baseUrl: `${server.baseUrl}/api/` });
    expect(server.last.url).toBe('/api/a');
  });

  it('is never sent when a parameter is missing', async () => {
    await expect(call({ method: 'DELETE', path: '/a/:id' }, { params: {} })).rejects.toThrow(
      'params.id',
    );
    expect(server.requests).toEqual([]);
  });

  it("follows the route's arrayFormat, as a form does", async () => {
    await call(
      { arrayFormat: 'comma', contentType: FORM },
      { query: { a: [1, 2] }, body: { b: ['x,y', 'z'] } },
    );
    expect([server.last.url, `${server.last.body}`]).toEqual(['/a?a=1,2', 'b=x%2Cy,z']);
  });
});

describe('headers', () => {
  it('awaits a base header on each call, and leaves out one that gives undefined', async () => {
    let count = 0;
    const options = {
      baseHeaders: { Authorization: async () => `t${++count}`, 'x-none': async () => undefined },
    };
    await call({}, {}, options);
    await call({}, {}, options);
    expect(server.requests.map(({ headers }) => headers.authorization)).toEqual(['t1', 't2']);
    expect(server.last.headers).not.toHaveProperty('x-none');
  });

  it('sends nothing when a base header fails', async () => {
    const failure = new Error('signed out');
    await expect(call({}, {}, { baseHeaders: { a: () => Promise.reject(failure) } })).rejects.toBe(
      failure,
    );
    expect(server.requests).toEqual([]);
  });

  it('writes numbers, booleans and dates as text', async () => {
    await call({}, { headers: { a: 0, b: false, c: new Date(0) } });
    expect(server.last.headers).toMatchObject({
      a: '0',
      b: 'false',
      c: '1970-01-01T00:00:00.000Z',
    });
  });

  it('keeps a base content type off an absent or multipart body', async () => {
    const options = { baseHeaders: { 'Content-Type': 'application/json' } };
    await call({}, {}, options);
    expect(server.last.headers).not.toHaveProperty('content-type');
    await call({ contentType: MULTIPART }, { body: { a: 'x' } }, options);
    expect((await lastForm()).get('a')).toBe('x');
  });

  it('makes a new idempotency key for each call, unless it is given one', async () => {
    for (const key of [undefined, undefined, 'mine']) {
      await call({ idempotencyKey: true }, key ? { extraHeaders: { 'Idempotency-Key': key } } : {});
    }
    const keys = server.requests.map(({ headers }) => headers['idempotency-key']);
    expect(keys).toEqual([expect.any(String), expect.any(String), 'mine']);
    expect(keys[0]).not.toBe(keys[1]);
  });
});

describe('the body', () => {
  const png = new Blob(['png'], { type: 'image/png' });

  it('as multipart has text as it is, Blobs attached and undefined left out', async () => {
    const body = {
      a: 'hi',
      none: undefined,
      n: [1, 2],
      o: { x: 1 },
      blob: png,
      files: [new File(['x'], 'x.txt')],
    };
    await call({ contentType: MULTIPART }, { body });
    const form = await lastForm();
    expect([...form].slice(0, 4)).toEqual([
      ['a', 'hi'],
      ['n', '1'],
      ['n', '2'],
      ['o', '{"x":1}'],
    ]);
    expect(await (form.get('blob') as File).text()).toBe('png');
    expect(form.get('files')).toMatchObject({ name: 'x.txt' });
  });

  it('passes FormData on, and may be left out', async () => {
    const body = new FormData();
    body.set('a', 'x');
    await call({ contentType: MULTIPART }, { body });
    expect([...(await lastForm())]).toEqual([['a', 'x']]);
    await call({ contentType: MULTIPART });
    expect(server.last.body).toHaveLength(0);
  });

  it.each<[string | string[], () => unknown, string, string]>([
    [FORM, () => ({ a: [1], o: { b: 2 }, none: undefined }), FORM, 'a%5B0%5D=1&o%5Bb%5D=2'],
    [FORM, () => new URLSearchParams({ a: '1' }), FORM, 'a=1'],
    ['text/csv', () => 'a,b', 'text/csv', 'a,b'],
    [
      'application/merge-patch+json',
      () => ({ a: null }),
      'application/merge-patch+json',
      '{"a":null}',
    ],
    ['application/octet-stream', () => new Uint8Array([97]), 'application/octet-stream', 'a'],
    ['application/octet-stream', () => png.stream(), 'application/octet-stream', 'png'],
    ['image/*', () => png, 'image/png', 'png'],
    [['image/jpeg', 'image/png'], () => png, 'image/png', 'png'],
    [['text/csv', 'application/json'], () => ({ a: 1 }), 'application/json', '{"a":1}'],
    [['application/json', 'text/csv'], () => 'a,b', 'text/csv', 'a,b'],
  ])('declared as %s is sent in a fitting type (%#)', async (contentType, body, type, text) => {
    await call({ contentType }, { body: body() });
    expect([server.last.headers['content-type'], `${server.last.body}`]).toEqual([type, text]);
  });

  it('of bytes is sent under a range of media types', async () => {
    await call(
      { contentType: 'image/*' },
      { body: new Uint8Array([97]), extraHeaders: { 'content-type': 'image/png' } },
    );
    expect([server.last.headers['content-type'], `${server.last.body}`]).toEqual([
      'image/png',
      'a',
    ]);
  });

  it('goes as multipart only when it holds a file, where JSON is listed too', async () => {
    const route = { contentType: ['application/json', MULTIPART] };
    await call(route, { body: { a: 1 } });
    expect(server.last.headers['content-type']).toBe('application/json');
    await call(route, { body: { a: png } });
    expect((await lastForm()).get('a')).toBeInstanceOf(Blob);
  });
});

it('rejects with the reason of an aborted signal, unwrapped', async () => {
  const reason = new Error('left the page');
  await expect(call({}, { fetchOptions: { signal: AbortSignal.abort(reason) } })).rejects.toBe(
    reason,
  );
});
