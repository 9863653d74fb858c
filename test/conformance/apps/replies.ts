import { initContract, TsRestResponseError, withHeaders } from 'tenon-rest';
import { implement } from 'tenon-rest/server';
import { z } from 'zod';

const c = initContract();
const get = <const TPath extends string, const TResponses>(path: TPath, responses: TResponses) =>
  ({ method: 'GET', path, responses }) as const;
const other = <const TType extends string>(contentType: TType) =>
  c.otherResponse({ contentType, body: c.type<any>() });

export const JSON_VALUES = {
  zero: 0,
  false: false,
  null: null,
  empty: '',
  text: 'plain "é" 😀',
  numeric: '12',
  list: [],
  object: { a: [1, { b: null }] },
};
export const EVERY_BYTE = Uint8Array.from({ length: 256 }, (_, byte) => byte);
export const SECRET = 'the password is swordfish';

export const repliesContract = c.router(
  {
    json: get('/json/:name', { 200: z.unknown() }),
    text: get('/text/:name', { 200: other('text/csv') }),
    xml: get('/xml', { 200: other('application/xml') }),
    binary: get('/binary/:kind', { 200: other('image/png') }),
    upload: get('/upload/:how', { 200: other('image/png') }),
    anyImage: get('/any-image/:how', { 200: other('image/*') }),
    status: get('/status/:status', { default: z.unknown() }),
    noBody: get('/no-body', { 200: c.noBody() }),
    nothing: get('/nothing', { 200: z.undefined() }),
    choice: get('/choice/:format', { 200: [z.object({ id: z.number() }), other('text/csv')] }),
    total: get('/total', {
      200: withHeaders(z.array(z.string()), { 'X-Total': z.number(), 'x-more': z.boolean() }),
    }),
    cookies: get('/cookies', { 200: z.null() }),
    forwarded: get('/forwarded', { 200: z.null() }),
    redirect: get('/redirect', { 303: c.noBody() }),
    thrown: get('/thrown', { 404: z.object({ reason: z.string() }) }),
    crash: get('/crash/:how', { 200: z.unknown() }),
  },
  { pathPrefix: '/replies' },
);

async function* inTwo(bytes: Uint8Array) {
  yield bytes.slice(0, 100);
  yield bytes.slice(100);
}

const binaries: Record<string, () => unknown> = {
  bytes: () => EVERY_BYTE,
  view: () => Uint8Array.of(9, ...EVERY_BYTE, 9).subarray(1, 257),
  buffer: () => EVERY_BYTE.slice().buffer,
  blob: () => new Blob([EVERY_BYTE]),
  stream: () => new Blob([EVERY_BYTE]).stream(),
  iterable: () => inTwo(EVERY_BYTE),
};
export const BINARY_KINDS = Object.keys(binaries);

const PAGE = new TextEncoder().encode('<script>alert(1)</script>');
const labelled = (body: unknown) => ({ body, headers: { 'content-type': 'text/html' } });

/** The ways in which a handler may hand back a file under the type that its uploader gave it. */
const uploads: Record<string, () => any> = {
  blob: () => ({ body: new Blob([PAGE], { type: 'text/html' }) }),
  'list-of-types': () => ({ body: new Blob([PAGE], { type: 'image/png;a=b,text/html' }) }),
  bytes: () => labelled(PAGE),
  stream: () => labelled(new Blob([PAGE]).stream()),
  'content-type': () => ({ body: PAGE, contentType: 'text/html' }),
};
export const UPLOAD_KINDS = Object.keys(uploads);

const crashes: Record<string, () => any> = {
  throws: () => {
    throw new Error(SECRET);
  },
  rejects: () => Promise.reject(new Error(SECRET)),
  'rejects-with-nothing': () => Promise.reject(undefined),
  'returns-nothing': () => undefined,
  'unserialisable-body': () => ({ status: 200, body: { big: 1n } }),
  'line-break-in-header': () => ({ status: 200, body: 1, headers: { 'x-a': 'a\r\nx-split: 1' } }),
  'stream-fails-at-once': () => ({
    status: 200,
    body: new ReadableStream({ pull: (controller) => controller.error(new Error(SECRET)) }),
  }),
};
export const CRASHES = Object.keys(crashes);

export const repliesRouter = implement(repliesContract).router({
  json: ({ params }) => ({ status: 200, body: JSON_VALUES[params.name as 'zero'] }),
  text: ({ params }) => ({ status: 200, body: JSON_VALUES[params.name as 'text'] }),
  xml: () => ({ status: 200, body: '<a>é</a>' }),
  binary: ({ params }) => ({ status: 200, body: binaries[params.kind]!() }),
  upload: ({ params }) => ({ status: 200, ...uploads[params.how]!() }),
  anyImage: ({ params }) => ({ status: 200, ...uploads[params.how]!() }),
  status: ({ params }) => ({
    status: Number(params.status) as 200,
    body: { sent: true },
    headers: { 'content-type': 'application/json' },
  }),
  noBody: () => ({ status: 200, body: 'dropped' as never }),
  nothing: () => ({ status: 200, body: undefined }),
  choice: ({ params }) =>
    params.format === 'csv'
      ? { status: 200, contentType: 'text/csv', body: 'id\n1' }
      : { status: 200, body: { id: 1 } },
  total: () => ({ status: 200, body: ['a'], headers: { 'X-Total': 42, 'x-more': false } }),
  cookies: () => ({
    status: 200,
    body: null,
    headers: { 'set-cookie': ['a=1; Expires=Wed, 21 Oct 2099 07:28:00 GMT', 'b=2'] },
  }),
  forwarded: () => ({
    status: 200,
    body: null,
    headers: new Headers({ 'set-cookie': 'upstream=1', 'x-upstream': '1' }) as never,
  }),
  redirect: () => ({ status: 303, body: undefined, headers: { location: '/elsewhere' } }),
  thrown: (): never => {
    throw new TsRestResponseError(repliesContract.thrown, {
      status: 404,
      body: { reason: 'gone' },
    });
  },
  crash: ({ params }) => crashes[params.how]!(),
});
