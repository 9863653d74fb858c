import { initContract } from 'tenon-rest';
import { createDispatcher, FetchRequest, toResponse } from 'tenon-rest/adapter';
import { idempotency, etag } from 'tenon-rest/policies';
import { implement } from 'tenon-rest/server';
import { expect, it } from 'vitest';
import { z } from 'zod';

const c = initContract();
const other = (contentType: string) => c.otherResponse({ contentType, body: c.type<any>() });
const file = (type: string) => new File(['x'], 'upload', { type });

function serve(response: unknown, reply: object, ...middleware: any[]) {
  const route = { method: 'POST', path: '/', idempotencyKey: true, responses: { 200: response } };
  const builder = middleware.reduce((outer, one) => outer.use(one), implement(route as any));
  const router = { route: builder.router(() => ({ status: 200, ...reply })) };
  const dispatcher = createDispatcher({ route } as any, router, {});
  return async () => {
    const headers = { 'idempotency-key': 'k' };
    const request = new FetchRequest(new Request('http://localhost/', { method: 'POST', headers }));
    const response = await toResponse((await dispatcher.dispatch(request))!, request);
    return response.headers.get('content-type');
  };
}

const BYTES = 'application/octet-stream';
const pictures = [other('image/png'), other('image/jpeg')];

it.each([
  ['a range', other('image/*'), 'image/webp', 'image/webp'],
  ['one of several', pictures, 'image/jpeg', 'image/jpeg'],
  ['one of several', pictures, 'text/html', 'image/png'],
  ['bytes', other(BYTES), 'text/html', BYTES],
  ['a page', other('text/html'), 'text/html', 'text/html'],
  ['types in its schema', z.file().mime(['image/png', 'image/gif']), 'image/gif', 'image/gif'],
  ['types in its schema', z.file().mime(['image/png']), 'text/html', 'image/png'],
  ['no type', z.file(), 'application/pdf', 'application/pdf'],
  ['no type', z.file(), 'text/html', BYTES],
  ['no type', c.type<Blob>(), 'image/svg+xml', BYTES],
  ['no type', c.type<Blob>(), 'text/javascript', BYTES],
  ['no type', c.type<Blob>(), 'text/plain,text/html', BYTES],
])('a route that declares %s labels a file: %#', async (_name, response, uploaded, sent) => {
  expect(await serve(response, { body: file(uploaded) })()).toBe(sent);
});

it("takes the handler's header where the route declares only bytes", async () => {
  const reply = { body: Uint8Array.of(1), headers: { 'content-type': 'application/pdf' } };
  expect(await serve(other(BYTES), reply)()).toBe('application/pdf');
  expect(await serve(c.type<Uint8Array>(), reply)()).toBe('application/pdf');
});

it('keeps text under its declared type, with the charset that the handler adds', async () => {
  const text = (type: string) => ({ body: 'x', headers: { 'content-type': type } });
  expect(await serve(other('text/plain'), text('text/html'))()).toBe('text/plain');
  expect(await serve(other('text/plain'), text('text/plain; charset=utf-8'))()).toMatch('charset');
});

it('holds for a reply that is replayed', async () => {
  const call = serve(other('image/png'), { body: file('text/html') }, etag(), idempotency());
  expect([await call(), await call()]).toEqual(['image/png', 'image/png']);
});
