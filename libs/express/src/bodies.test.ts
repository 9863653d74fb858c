import { gzipSync } from 'node:zlib';
import multer from 'multer';
import { initContract } from 'tenon-rest';
import { createExpressEndpoints } from 'tenon-rest/express';
import { implement } from 'tenon-rest/server';
import request from 'supertest';
import { describe, it } from 'vitest';
import { z } from 'zod';
import { ok, versions } from './test/versions';

const c = initContract();
const route = (fields: object): any => ({
  method: 'POST',
  path: '/',
  responses: { 200: c.type<any>() },
  ...fields,
});
const multipart = (body: unknown) => route({ contentType: 'multipart/form-data', body });
const titled = z.object({ title: z.string() });
const echo = ({ body }) => ok({ body });
const picture = Buffer.from('picture');

describe.each(versions)('Express $version', ({ version, express }) => {
  function post(served: any, save: any, ...before: any[]) {
    const app = express();
    for (const middleware of before) app.use(middleware);
    createExpressEndpoints({ save: served }, { save }, app, {});
    return request(app).post('/');
  }

  describe('with multer', () => {
    it('gives the file, and validates and coerces the fields', () =>
      post(multipart(z.object({ count: z.number(), tags: z.array(z.string()) })), {
        middleware: [multer().single('picture')],
        handler: ({ body, file }) => ok([body, `${file.buffer}`]),
      })
        .field({ count: '2', tags: 'a' })
        .attach('picture', picture, 'a.png')
        .expect([{ count: 2, tags: ['a'] }, 'picture']));

    it.each([c.type<{ pictures: File[] }>(), z.object({})])('gives files with no fields', (body) =>
      post(multipart(body), {
        middleware: [multer().array('pictures')],
        handler: ({ body, files }) => ok([body, files.map((file) => file.originalname)]),
      })
        .attach('pictures', picture, 'a.png')
        .attach('pictures', picture, 'b.png')
        .expect([{}, ['a.png', 'b.png']]),
    );

    it('refuses invalid fields', () =>
      post(multipart(titled), { middleware: [multer().any()], handler: echo })
        .attach('picture', picture, 'a.png')
        .expect(400));
  });

  describe('with no parser', () => {
    it('reads a body for a schema', () =>
      post(route({ body: titled }), echo)
        .send({ title: 'a' })
        .expect({ body: { title: 'a' } }));

    it('gives a file in the body', () =>
      post(multipart(z.object({ picture: z.file() })), async ({ body }) =>
        ok(await body.picture.text()),
      )
        .attach('picture', picture, 'a.png')
        .expect('"picture"'));

    it.each([c.type<unknown>(), z.any()])('leaves an upload for the handler to stream', (body) =>
      post(multipart(body), async ({ req }) => ok(`${await req.toArray()}`.includes('picture')))
        .attach('file', picture, 'a.png')
        .expect('true'),
    );

    it('refuses a compressed body, which it does not inflate', () =>
      post(route({ body: titled }), echo)
        .set({ 'content-type': 'application/json', 'content-encoding': 'gzip' })
        .serialize((bytes) => bytes)
        .send(gzipSync('{"title":"a"}'))
        .expect(415));
  });

  describe('behind a parser', () => {
    it("keeps the parser's larger limit", () =>
      post(route({ body: titled }), () => ok('read'), express.json({ limit: '4mb' }))
        .send({ title: 'x'.repeat(2 ** 21) })
        .expect(200));

    it("keeps the status of the parser's refusal", () =>
      post(route({ body: titled }), echo, express.json({ limit: 8 }))
        .send({ title: 'too long' })
        .expect(413));

    it('takes what the parser has inflated', () =>
      post(route({ body: titled }), echo, express.json())
        .set({ 'content-type': 'application/json', 'content-encoding': 'gzip' })
        .serialize((bytes) => bytes)
        .send(gzipSync('{"title":"a"}'))
        .expect({ body: { title: 'a' } }));

    it('gives what Express gives when there is no body', () =>
      post(route({ body: c.type<object>() }), echo, express.json()).expect(
        version === 4 ? { body: {} } : {},
      ));

    it('passes on a body that was sent to a route with none', () =>
      post(route({ body: c.noBody() }), echo, express.json())
        .send({ extra: 1 })
        .expect({ body: { extra: 1 } }));

    it.each([
      ['express.raw', () => express.raw({ type: '*/*' })],
      [
        'req.rawBody',
        () => express.json({ verify: (req: any, _res, bytes) => (req.rawBody = bytes) }),
      ],
    ])('finds the bytes for rawBody() through %s', (_name, parser) => {
      const signed = route({ body: titled });
      const save = implement(signed)
        .use(async ({ rawBody }, next) => next({ raw: `${Buffer.from(await rawBody())}` }))
        .router(({ context, body }) => ok([context.raw, body]));
      return post(signed, save, parser())
        .type('json')
        .send('{ "title": "a" }')
        .expect(['{ "title": "a" }', { title: 'a' }]);
    });
  });
});
