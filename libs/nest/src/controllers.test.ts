import { Readable } from 'node:stream';
import {
  Body,
  Catch,
  Controller,
  Inject,
  Injectable,
  Res,
  Scope,
  StreamableFile,
  UseGuards,
  UseInterceptors,
} from '@nestjs/common';
import { REQUEST } from '@nestjs/core';
import { tap } from 'rxjs';
import { ResponseValidationError as RootResponseError } from 'tenon-rest';
import {
  RequestValidationError,
  RequestValidationErrorSchema,
  TsRest,
  TsRestException,
  TsRestHandler,
  TsRestModule,
  TsRestRequest,
  TsRestRequestValidationError,
  TsRestResponseValidationError,
} from 'tenon-rest/nest';
import { implement } from 'tenon-rest/server';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import {
  c,
  contract,
  controllerWith,
  echo,
  json,
  platforms,
  routeAt,
  router,
  wrapping,
} from './test/fixtures';

/** A filter that notes what it catches. */
function catching(type: any, caught: any[]) {
  class Filter {
    catch(error: unknown, host: any) {
      caught.push(error);
      host.getArgByIndex(1).status(418).send({});
    }
  }
  Catch(type)(Filter);
  return (app: any) => app.useGlobalFilters(new Filter());
}

describe.each(platforms)('on $platform', ({ start }) => {
  const answering = (responses: object, handler: unknown, options = {}, configure?: any) => {
    const decorator = TsRestHandler({ route: routeAt('/', { responses }) }, options);
    return start(
      { controllers: [controllerWith([decorator], () => ({ route: handler }))] },
      configure,
    );
  };

  describe('requests', () => {
    it('injects request-scoped providers and parameters', async () => {
      @Injectable({ scope: Scope.REQUEST })
      class Caller {
        constructor(@Inject(REQUEST) readonly request: any) {}
      }
      @Controller()
      class Api {
        constructor(@Inject(Caller) readonly caller: Caller) {}

        @TsRestHandler(contract)
        serve(@Body() raw: unknown, @Res({ passthrough: true }) res: any) {
          res.header('x-caller', this.caller.request.headers.name);
          return {
            get: echo,
            add: async ({ body }: any) => ({ status: 200, body: { raw, body } }),
          };
        }
      }
      const imports = [TsRestModule.register({ validateRequestQuery: false })];
      const call = await start({ imports, controllers: [Api], providers: [Caller] });
      for (const name of ['a', 'b'])
        expect(await call('/posts/1?n=x', { headers: { name } })).toMatchObject({
          status: 200,
          headers: { 'x-caller': name },
        });
      expect((await call('/posts', json({ title: 't', more: 1 }))).body).toEqual({
        raw: { title: 't', more: 1 },
        body: { title: 't' },
      });
    });

    it('lays options over each other, and passes over undefined', async () => {
      @Controller()
      @TsRest({ validateRequestQuery: false, validateRequestBody: undefined })
      class Api {
        @TsRestHandler(contract.get, { jsonQuery: undefined })
        get() {
          return echo;
        }
        @TsRestHandler(contract.add)
        add() {
          return echo;
        }
      }
      const imports = [
        TsRestModule.registerAsync({ useFactory: async () => ({ jsonQuery: true }) }),
      ];
      const call = await start({ imports, controllers: [Api] });
      expect((await call('/posts/1?n="x"')).body.query).toEqual({ n: 'x' });
      expect((await call('/posts', json({}))).status).toBe(400);
    });

    it("keeps each style's 400, and gives all styles the same problem document", async () => {
      async function refusals(route: any) {
        @Controller()
        class Api {
          @TsRestHandler({ get: { ...route, path: '/router' } })
          all() {
            return router;
          }
          @TsRestHandler({ ...route, path: '/route' })
          one() {
            return echo;
          }
          @TsRest({ ...route, path: '/method' })
          method(@TsRestRequest() parts: any) {
            return echo(parts);
          }
        }
        const call = await start({ controllers: [Api] }, (app) =>
          app.useGlobalInterceptors(wrapping),
        );
        expect((await call('/method?n=1')).body.data.query).toEqual({ n: 1 });
        return Promise.all(['/router', '/route', '/method'].map((path) => call(`${path}?n=x`)));
      }
      const [all, one, method] = await refusals(contract.get);
      expect(RequestValidationErrorSchema.parse(all.body)).toMatchObject({
        paramsResult: null,
        queryResult: method.body,
      });
      expect(one.body).toEqual(all.body);
      const problems = await refusals({ ...contract.get, errors: 'problem' });
      for (const { status, headers, body } of problems) {
        expect([status, headers['content-type']]).toEqual([
          400,
          'application/problem+json; charset=utf-8',
        ]);
        expect(body).toEqual({ ...problems[0].body, status: 400 });
      }
    });

    it('gives parsed parts to `@TsRestRequest()` in the handler style, uploads too', async () => {
      const body = z.object({ count: z.number(), picture: z.file() });
      @Controller()
      class Api {
        @TsRestHandler(routeAt('/', { method: 'POST', contentType: 'multipart/form-data', body }))
        upload(@TsRestRequest() early: any) {
          return async ({ body }: any) => ({
            status: 200,
            body: [early.body.count, await body.picture.text()],
          });
        }
      }
      const call = await start({ controllers: [Api] });
      const form = new FormData();
      form.set('count', '2');
      expect((await call('/', { method: 'POST', body: form })).status).toBe(400);
      form.set('picture', new File(['pixels'], 'a.png'));
      expect((await call('/', { method: 'POST', body: form })).body).toEqual([2, 'pixels']);
    });

    it('shows a guard the body, however its JSON is named', async () => {
      const canActivate = (context: any) => context.getArgByIndex(0).body?.title !== 'admin';
      const Api = controllerWith(
        [UseGuards({ canActivate }), TsRestHandler(contract)],
        () => router,
      );
      const call = await start({ controllers: [Api] });
      expect((await call('/posts', json({ title: 'admin' }, 'application/x+json'))).status).toBe(
        403,
      );
      expect((await call('/posts', json({ title: 'a' }, 'application/x+json'))).status).toBe(200);
    });

    it('runs the middleware of a route from `implement` before validation', async () => {
      const route = implement(contract.add)
        .use(() => ({ status: 401, body: { signIn: true } }))
        .router(echo);
      const call = await start({
        controllers: [controllerWith([TsRestHandler(contract.add)], async () => route)],
      });
      expect(await call('/posts', json({}))).toMatchObject({ status: 401, body: { signIn: true } });
    });
  });

  describe('exceptions', () => {
    it('throws one error for both names of a failed request', async () => {
      const caught: any[] = [];
      const controllers = [controllerWith([TsRestHandler(contract)], () => router)];
      const call = await start({ controllers }, catching(TsRestRequestValidationError, caught));
      expect((await call('/posts', json({}))).status).toBe(418);
      expect(caught[0]).toBeInstanceOf(RequestValidationError);
      expect(caught[0].body.issues[0].path).toEqual(['title']);
    });

    it('lets a filter catch a TsRestException, with the checked body', async () => {
      const caught: any[] = [];
      const thrown = new TsRestException(contract.get, {
        status: 404,
        body: { missing: 'a', secret: 1 } as any,
      });
      const call = await answering(
        contract.get.responses,
        () => Promise.reject(thrown),
        { validateResponses: true },
        catching(TsRestException, caught),
      );
      await call('/');
      expect(caught[0].cause).toBe(thrown);
      expect(caught[0].options.cause).toBe(thrown);
      expect(caught[0].getResponse()).toEqual({ missing: 'a' });
    });

    it.each([
      [z.string(), 'gone', 'gone'],
      [z.object({ a: z.number() }), { a: 1 }, '{"a":1}'],
      [c.noBody(), undefined, ''],
    ])("sends a TsRestException's declared body (%#)", async (schema, body, text) => {
      const thrown = new TsRestException(routeAt('/'), { status: 410, body } as never);
      const call = await answering({ 410: schema }, () => Promise.reject(thrown));
      expect(await call('/')).toMatchObject({ status: 410, text });
    });

    it('checks replies, and keeps the issues off the wire', async () => {
      const responses = {
        200: z.object({ secretField: z.number() }),
        201: c.otherResponse({ contentType: 'text/csv', body: z.string() }),
        202: null,
      };
      const handler = ({ query }: any) => ({
        status: Number(query.status),
        body: {},
        error: 'ignored',
      });
      const call = await answering(responses, handler, { validateResponses: true });
      const replies = await Promise.all(
        [200, 201, 202, 203].map((status) => call(`/?status=${status}`)),
      );
      expect(replies.map(({ status }) => status)).toEqual([500, 500, 202, 500]);
      expect(replies[0].body.message).toBe('[ts-rest] Response validation failed for GET /');
      expect(replies[3].body.message).toContain("Couldn't find a response schema for 203");
    });

    it.each([
      [TsRestResponseValidationError, TsRestHandler, () => () => ({ status: 404, body: {} })],
      [RootResponseError, TsRest, () => ({ status: 404, body: {} })],
    ])(
      "throws each style's error for a failed reply (%#)",
      async (type, decorator: any, method) => {
        const controllers = [
          controllerWith([decorator(contract.get, { validateResponses: true })], method),
        ];
        expect((await (await start({ controllers }, catching(type, [])))('/posts/1')).status).toBe(
          418,
        );
      },
    );
  });

  describe('replies', () => {
    it.each([null, 0, false, '', Buffer.from('bytes')])(
      'shows an interceptor the body %j',
      async (body) => {
        const seen: unknown[] = [];
        const intercept = (_context: unknown, next: any) =>
          next.handle().pipe(tap((sent) => seen.push(sent)));
        const call = await answering(
          {},
          () => ({ status: 200, body }),
          {},
          (app: any) => app.useGlobalInterceptors({ intercept }),
        );
        expect((await call('/')).text).toBe(String(body));
        expect(seen).toEqual([body]);
      },
    );

    it.each([null, 'text'])('sends what an interceptor makes of the body %j', async (body) => {
      const Api = controllerWith(
        [UseInterceptors(wrapping), TsRestHandler(routeAt('/'))],
        () => () => ({ status: 200, body }),
      );
      expect((await (await start({ controllers: [Api] }))('/')).body).toEqual({ data: body });
    });

    it('sends a StreamableFile with the declared type, unchecked', async () => {
      const csv = c.otherResponse({ contentType: 'text/csv', body: z.string() });
      const file = () =>
        new StreamableFile(Readable.from(['a,', 'b']), { disposition: 'attachment' });
      const call = await answering({ 200: csv }, () => ({ status: 200, body: file() }), {
        validateResponses: true,
      });
      expect(await call('/')).toMatchObject({
        text: 'a,b',
        headers: { 'content-type': 'text/csv', 'content-disposition': 'attachment' },
      });
    });

    it('leaves the reply to a method that takes `@Res()`', async () => {
      @Controller()
      class Api {
        @TsRestHandler({ get: contract.get })
        serve(@Res() res: any) {
          return {
            get: async () => (
              res.status(302).header('location', '/').send(),
              { status: 200, body: {} }
            ),
          };
        }
      }
      expect((await (await start({ controllers: [Api] }))('/posts/1')).status).toBe(302);
    });

    it('passes on any other value from the method style', async () => {
      const call = await start({
        controllers: [controllerWith([TsRest(contract.get)], () => ({ plain: 1 }))],
      });
      expect((await call('/posts/1')).body).toEqual({ plain: 1 });
    });
  });
});
