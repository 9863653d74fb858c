import { initContract } from 'tenon-rest';
import { etag } from 'tenon-rest/policies';
import { expect, it, vi } from 'vitest';
import { z } from 'zod';
import { ok, serve } from '../test/serve';

const c = initContract();
const MODIFIED = 'Sun, 06 Nov 1994 08:49:37 GMT';
const EARLIER = 'Sun, 06 Nov 1994 08:49:36 GMT';

it('tags a body by its content', async () => {
  const { get } = await serve([{}], [etag()], ({ headers }) => ({
    status: 200,
    body: headers.body,
  }));
  const tags = await Promise.all(
    [...'aab'].map(async (body) => (await get({ body })).headers.etag),
  );
  expect([tags[0] === tags[1], tags[0] === tags[2]]).toEqual([true, false]);
  expect((await get({ body: 'a', 'if-match': tags[0] })).status).toBe(412);
});

it.each([
  [{ 'if-none-match': '"x", W/"a,b"' }, 304],
  [{ 'if-none-match': '*' }, 304],
  [{ 'if-none-match': '"a", "b"' }, 200],
  [{ 'if-none-match': '"x"', 'if-modified-since': MODIFIED }, 200],
  [{ 'if-modified-since': MODIFIED }, 304],
  [{ 'if-modified-since': 'Sunday, 06-Nov-94 08:49:37 GMT' }, 304],
  [{ 'if-modified-since': 'Sun Nov  6 08:49:37 1994' }, 304],
  [{ 'if-modified-since': EARLIER }, 200],
  [{ 'if-modified-since': '2999' }, 200],
  [{ 'if-match': '"a,b"', 'if-unmodified-since': EARLIER }, 200],
  [{ 'if-match': '"x"', 'if-none-match': '*' }, 412],
  [{ 'if-unmodified-since': EARLIER }, 412],
])("a read with %j, of a handler's own validators, gets %i", async (conditions, status) => {
  const headers = { etag: '"a,b"', 'last-modified': MODIFIED };
  const { get } = await serve([{}], [etag()], () => ({ ...ok(), headers }));
  expect((await get(conditions)).status).toBe(status);
});

it('repeats the caching headers in a 304, and releases the body', async () => {
  const cancel = vi.fn();
  const kept = {
    'cache-control': 'private',
    vary: 'Accept',
    expires: MODIFIED,
    'content-location': '/a',
  };
  const { get } = await serve([{}], [etag({ version: () => 7 })], () => ({
    status: 200,
    body: new ReadableStream({ cancel }),
    headers: { ...kept, 'content-type': 'text/plain' },
  }));
  const reply = await get({ 'if-none-match': '"7"' });
  expect(reply).toMatchObject({ status: 304, headers: { ...kept, etag: '"7"' }, text: '' });
  expect([reply.headers['content-type'], cancel.mock.calls.length]).toEqual([undefined, 1]);
});

it.each([
  [404, 'missing'],
  [200, new Blob(['streamed']).stream()],
])('leaves a %i of %s untagged', async (status, body) => {
  const { get } = await serve([{}], [etag()], () => ({ status, body }));
  const reply = await get(status === 404 ? { 'if-none-match': '*' } : {});
  expect([reply.status, reply.headers.etag, reply.text.length > 0]).toEqual([
    status,
    undefined,
    true,
  ]);
});

const date = new Date('1994-11-06T08:49:37.5Z');

it.each([
  [1, {}, {}, 428],
  [0, { 'if-match': '"x", "0"' }, {}, 200],
  [1, { 'if-match': '1' }, {}, 412],
  [1, { 'if-match': '*' }, {}, 200],
  [1, { 'if-none-match': '*' }, {}, 412],
  [1, { 'if-none-match': '"x"' }, {}, 428],
  [1, { 'if-unmodified-since': MODIFIED }, {}, 428],
  [date, { 'if-unmodified-since': MODIFIED }, {}, 200],
  [date, { 'if-unmodified-since': EARLIER }, {}, 412],
  [null, {}, {}, 200],
  [null, { 'if-none-match': '*' }, {}, 200],
  [null, { 'if-match': '*' }, {}, 412],
  [null, { 'if-match': '"1"' }, { 201: z.any(), 404: z.any() }, 412],
  [null, { 'if-match': '"1"' }, { 404: z.any() }, 404],
])('a write to version %j with %j', async (version, conditions, responses, status) => {
  const handle = () => ({ status: 404 in responses ? 404 : 200, body: '' });
  const { call, handler } = await serve(
    [{ method: 'PUT', responses }],
    [etag({ version: () => version })],
    handle,
  );
  const reply = await call('PUT', '/', conditions);
  expect([reply.status, handler.mock.calls.length]).toEqual([status, status > 404 ? 0 : 1]);
  expect(reply.headers['cache-control']).toBe(status === 428 ? 'no-store' : undefined);
});

it('lets an unconditional write through when none is required', async () => {
  const { call } = await serve(
    [{ method: 'PUT' }],
    [etag({ version: () => 1, required: false })],
    ok,
  );
  expect((await call('PUT', '/')).status).toBe(200);
  expect((await call('PUT', '/', { 'if-match': '"0"' })).status).toBe(412);
});

it('gives each representation of a version its own tag, and takes any for a write', async () => {
  const bodies = ['text/csv', 'text/plain'].map((contentType) =>
    c.otherResponse({ contentType, body: z.string() }),
  );
  const { get, call } = await serve(
    [{ responses: { 200: bodies } }, { method: 'PUT' }],
    [etag({ version: () => 'é "1";' })],
    ({ headers }) => ({ ...ok(), contentType: headers.type }),
  );
  const tag = (await get({ type: 'text/csv' })).headers.etag;
  expect(tag).toBe('"%C3%A9%20%221%22%3B;text/csv"');
  expect((await get({ type: 'text/plain', 'if-none-match': tag })).status).toBe(200);
  expect((await call('PUT', '/', { 'if-match': tag })).status).toBe(200);
});
