import { createReadStream, readFileSync } from 'node:fs';
import { PassThrough, Readable } from 'node:stream';
import { fileURLToPath } from 'node:url';
import {
  initContract,
  ResponseValidationError,
  TsRestResponseError,
  TsRestResponseValidationError,
} from 'tenon-rest';
import { createExpressEndpoints } from 'tenon-rest/express';
import request from 'supertest';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { errorTrap, ok, versions } from './test/versions';

const c = initContract();
const css = c.otherResponse({ contentType: 'text/css', body: z.string().trim() });
const file = fileURLToPath(import.meta.url);
const source = readFileSync(file, 'utf8');
const route = { method: 'GET', path: '/', responses: {} } as const;

describe.each(versions)('Express $version', ({ express }) => {
  function serve(response: any, get: any, options = {}, app = express()) {
    const { errors, trap } = errorTrap();
    createExpressEndpoints(
      { get: { ...route, responses: { 200: response } } },
      { get },
      app,
      options,
    );
    app.use(trap);
    return { errors, get: () => request(app).get('/') };
  }

  describe('replies', () => {
    it("applies the application's JSON settings and ETags", async () => {
      const { get } = serve(z.any(), () => ok({ a: 1 }), {}, express().set('json spaces', 1));
      const { headers } = await get().expect('{\n "a": 1\n}');
      await get().set('if-none-match', headers.etag!).expect(304);
    });

    it('gives text its declared type, with a charset', () =>
      serve(css, () => ok('a {}'))
        .get()
        .expect('content-type', 'text/css; charset=utf-8')
        .expect('a {}'));

    it('sends nothing for noBody', async () => {
      const { headers } = await serve(c.noBody(), () => ok('dropped'))
        .get()
        .expect(200, '');
      expect([headers['content-length'], headers['content-type']]).toEqual(['0', undefined]);
    });

    it('reads the status as a number', () =>
      serve(z.any(), () => ({ status: '201', body: null }))
        .get()
        .expect(201, 'null'));

    it('joins the cookies and vary that are set through res', async () => {
      const { headers } = await serve(z.any(), ({ res }) => {
        res.cookie('a', '1').vary('Origin');
        return { ...ok(1), headers: { 'set-cookie': 'b=2', vary: 'Accept' } };
      }).get();
      expect(headers).toMatchObject({
        'set-cookie': ['a=1; Path=/', 'b=2'],
        vary: 'Origin, Accept',
      });
    });
  });

  describe('responseValidation', () => {
    const options = { responseValidation: true };
    const user = z.object({ id: z.number() });

    it('is off unless it is asked for', () =>
      serve(user, () => ok({ extra: 1 }))
        .get()
        .expect({ extra: 1 }));

    it('looks inside otherResponse', () =>
      serve(css, () => ok(' a '), options)
        .get()
        .expect('a'));

    it('applies to a thrown reply', () => {
      const thrown = new TsRestResponseError(route, ok({ id: 1, extra: 1 }));
      return serve(user, () => Promise.reject(thrown), options)
        .get()
        .expect({ id: 1 });
    });

    it('passes an undeclared status, and a stream', async () => {
      await serve(user, () => ({ status: 418, body: 'tea' }), options)
        .get()
        .expect(418);
      await serve(css, () => ok(Readable.from(['a'])), options)
        .get()
        .expect(200, 'a');
    });

    it("raises an error that is of both of ts-rest's classes", async () => {
      const { get, errors } = serve(user, () => ok({}), options);
      await get().expect(599);
      expect(errors[0]).toBeInstanceOf(ResponseValidationError);
      expect(errors[0]).toBeInstanceOf(TsRestResponseValidationError);
      expect(errors[0].message).toMatch(/^\[ts-rest] Response validation failed for GET \/: /);
    });
  });

  describe('streams', () => {
    it('has the declared type, unless the handler sets one', async () => {
      await serve(css, () => ok(createReadStream(file)))
        .get()
        .expect('content-type', /css/)
        .expect(source);
      await serve(css, ({ res }) => (res.type('txt'), ok(Readable.from(['a']))))
        .get()
        .expect('content-type', /text\/plain/);
    });

    it('leaves room for an error page when a file cannot be opened', async () => {
      const { get, errors } = serve(css, async () => ok(createReadStream(`${file}.missing`)));
      await get().expect(599).expect('content-type', /json/);
      expect(errors).toMatchObject([{ code: 'ENOENT' }]);
    });

    it('breaks the connection and reports a failure midway', async () => {
      async function* chunks() {
        yield 'half';
        throw new Error('Midway');
      }
      const { get, errors } = serve(css, () => ok(chunks()));
      await expect(get()).rejects.toThrow(/aborted|hang up|ECONNRESET/);
      expect(errors).toMatchObject([{ message: 'Midway' }]);
    });

    it('follows headers and text that the handler has sent itself', () =>
      serve(css, ({ res }) => {
        res.writeHead(200, { 'content-type': 'text/plain' }).write('first ');
        return ok(Readable.from(['second']));
      })
        .get()
        .expect(200, 'first second'));
  });

  describe('a handler that answers through res', () => {
    const answers: [string, (res: any) => unknown, number, string][] = [
      ['json', (res) => res.status(202).json('mine'), 202, '"mine"'],
      ['redirect', (res) => res.redirect('/next'), 302, 'Found. Redirecting to /next'],
      [
        'download',
        (res) => res.type('txt').download(file, 'a.txt', { dotfiles: 'allow' }),
        200,
        source,
      ],
      ['sendFile', (res) => res.type('txt').sendFile(file, { dotfiles: 'allow' }), 200, source],
      ['pipe', (res) => createReadStream(file).pipe(res.type('txt')), 200, source],
    ];

    describe.each([undefined, ok('second')])('and returns %j', (returned) => {
      it.each(answers)('gets no second reply after %s', async (_name, answer, status, text) => {
        const { get, errors } = serve(z.any(), async ({ res }) => (answer(res), returned));
        await get().expect(status, text);
        expect(errors).toEqual([]);
      });
    });

    it('has the stream that it returned released', async () => {
      const stream = new PassThrough();
      await serve(css, ({ res }) => (res.sendStatus(202), ok(stream)))
        .get()
        .expect(202);
      expect(stream.destroyed).toBe(true);
    });

    it('can return a reply after a download has failed', () =>
      serve(z.any(), async ({ res }) => {
        await new Promise((resolve) => res.download(`${file}.missing`, resolve));
        return { status: 404, body: 'missing' };
      })
        .get()
        .expect(404, '"missing"'));
  });
});
