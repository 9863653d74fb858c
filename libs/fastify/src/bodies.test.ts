import { Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import compress from '@fastify/compress';
import formbody from '@fastify/formbody';
import multipart from '@fastify/multipart';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { c, contract, createApp, echo, post, router, s, single, versions } from './test/fixtures';

const FORM = 'application/x-www-form-urlencoded';
const JSON_TYPE = 'application/json';

const form = single({
  method: 'POST',
  contentType: FORM,
  body: z.object({ n: z.number().array() }),
});
const upload = (body: unknown) =>
  single({ method: 'POST', contentType: 'multipart/form-data', body });

async function sendUpload(app: any) {
  const data = new FormData();
  data.set('title', 'a');
  data.set('picture', new File(['pixels'], 'a.png'));
  const encoded = new Response(data);
  return post(
    app,
    '/',
    encoded.headers.get('content-type')!,
    Buffer.from(await encoded.arrayBuffer()),
  );
}

describe.each(versions)('bodies on Fastify $version', ({ create }) => {
  it("does not change how the application's other routes parse", async () => {
    const app = create();
    s.registerRouter(form, { route: echo }, app);
    app.post('/own', async ({ body }) => ({ body }));
    expect((await post(app, '/', FORM, 'n=1')).json().body).toEqual({ n: [1] });
    expect((await post(app, '/own', FORM, 'n=1')).statusCode).toBe(415);
    expect((await post(app, '/own', JSON_TYPE, '')).statusCode).toBe(400);
  });

  it("keeps Fastify's reply to malformed JSON", async () => {
    const app = create();
    s.registerRouter(contract, router, app);
    expect((await post(app, '/posts', JSON_TYPE, '{')).json()).toMatchObject({
      statusCode: 400,
      error: 'Bad Request',
    });
  });

  it('takes an empty JSON body for none', async () => {
    const app = create();
    s.registerRouter(contract, router, app);
    const headers = { 'content-type': JSON_TYPE, 'content-length': '0' };
    expect((await app.inject({ method: 'DELETE', url: '/posts/1', headers })).statusCode).toBe(200);
  });

  it.each([
    ['a byte-order mark', JSON_TYPE, () => '\uFEFF{"title":"é"}'],
    ['+json', 'application/merge-patch+json', () => '{"title":"é"}'],
    ['UTF-16', `${JSON_TYPE}; charset=utf-16le`, () => Buffer.from('{"title":"é"}', 'utf16le')],
    ['an injected stream', JSON_TYPE, () => Readable.from(['{"title"', ':"é"}'])],
  ])('shows hooks and the handler JSON with %s', async (_name, type, payload) => {
    const app = create();
    const seen: unknown[] = [];
    s.registerRouter(contract, router, app, {
      hooks: { preValidation: async ({ body }) => void seen.push(body) },
    });
    expect((await post(app, '/posts', type, payload())).json().body).toEqual({ title: 'é' });
    expect(seen).toEqual([{ title: 'é' }]);
  });

  it("uses the application's parser, even one that is added later", async () => {
    const app = create();
    s.registerRouter(contract, router, app);
    app.addContentTypeParser(JSON_TYPE, { parseAs: 'string' }, (_request, title, done) =>
      done(null, { title }),
    );
    expect((await post(app, '/posts', JSON_TYPE, '{')).json().body).toEqual({ title: '{' });
  });

  it("follows Fastify's limit, unless the route has its own", async () => {
    const app = create({ bodyLimit: 20 });
    const roomy = { ...contract.add, path: '/roomy', limits: { bodyBytes: 100 } };
    s.registerRouter({ add: contract.add, roomy }, { add: echo, roomy: echo }, app);
    const payload = JSON.stringify({ title: 'x'.repeat(50) });
    expect((await post(app, '/posts', JSON_TYPE, payload)).statusCode).toBe(413);
    expect((await post(app, '/posts', 'application/x+json', payload)).statusCode).toBe(413);
    expect((await post(app, '/roomy', JSON_TYPE, payload)).statusCode).toBe(200);
  });

  it('reads an upload that has only a type', async () => {
    const app = create();
    const route = async ({ body }: any) => ({
      status: 200,
      body: [body.title, await body.picture.text()],
    });
    s.registerRouter(upload(c.type()), { route }, app);
    expect((await sendUpload(app)).json()).toEqual(['a', 'pixels']);
  });
});

describe('beside plugins', () => {
  it('coerces what @fastify/formbody has parsed', async () => {
    const app = createApp().register(formbody);
    s.registerRouter(form, { route: echo }, app);
    expect((await post(app, '/', FORM, 'n[0]=1&n[1]=2')).json().body).toEqual({ n: [1, 2] });
  });

  it.each([c.type(), z.any()])('leaves an upload for `request.file()` (%#)', async (body) => {
    const app = createApp().register(multipart);
    const route = async ({ request }: any) => ({
      status: 200,
      body: [`${await (await request.file()).toBuffer()}`],
    });
    s.registerRouter(upload(body), { route }, app);
    expect((await sendUpload(app)).json()).toEqual(['pixels']);
  });

  it.each([
    [false, z.file().transform((file) => file.text())],
    ['keyValues', z.instanceof(Buffer).transform(String)],
    [true, z.any().transform(async (part) => `${await part.toBuffer()}`)],
  ] as const)(
    'validates an upload with attachFieldsToBody: %s',
    async (attachFieldsToBody, picture) => {
      const app = createApp().register(multipart, { attachFieldsToBody } as any);
      s.registerRouter(upload(z.object({ picture })), { route: echo }, app);
      expect((await sendUpload(app)).json()).toMatchObject({ body: { picture: 'pixels' } });
    },
  );

  it('reads a body that @fastify/compress has inflated', async () => {
    const app = createApp();
    await app.register(compress);
    s.registerRouter(form, { route: echo }, app);
    const headers = { 'content-type': FORM, 'content-encoding': 'gzip' };
    const reply = await app.inject({ method: 'POST', url: '/', headers, payload: gzipSync('n=1') });
    expect(reply.json().body).toEqual({ n: [1] });
  });
});
