import {
  eventStream,
  initClient,
  initContract,
  isErrorResponse,
  isUnknownResponse,
  TsRestResponseError,
  tsRestFetchApi,
  withHeaders,
  type ApiFetcherArgs,
  type ClientInferRequest,
  type ClientInferResponseBody,
  type ClientInferResponses,
  type ErrorHttpStatusCode,
  type EventStream,
  type HTTPStatusCode,
  type InferResponseDefinedStatusCodes,
  type InferResponseUndefinedStatusCodes,
  type PartialClientInferRequest,
  type ProblemDetails,
  type ServerInferRequest,
  type ServerInferResponseBody,
  type ServerInferResponses,
  type SuccessfulHttpStatusCode,
} from 'tenon-rest';
import { describe, expectTypeOf, it } from 'vitest';
import { z } from 'zod';

const c = initContract();
const Count = z.string().transform(Number);
const api = c.router({
  get: {
    method: 'GET',
    path: '/:org/:id',
    pathParams: z.object({ id: Count }),
    query: z.object({ take: z.number().default(1) }),
    headers: { 'X-Key': z.string() },
    responses: { 200: Count, 404: c.noBody() },
  },
  upload: {
    method: 'POST',
    path: '/',
    contentType: 'multipart/form-data',
    body: c.type<{ name: string; file: File }>(),
    responses: { 226: c.otherResponse({ contentType: 'text/plain', body: c.type<'ok'>() }) },
    strictStatusCodes: true,
  },
  form: {
    method: 'PUT',
    path: '/',
    contentType: 'application/x-www-form-urlencoded',
    body: z.object({ a: Count }),
    responses: {},
  },
  bare: { method: 'POST', path: '/bare', body: c.noBody(), query: null, responses: {} },
  loose: { method: 'POST', path: '/loose', body: {} as any, responses: {} },
});
type Api = typeof api;
type Get = Api['get'];
type Reply<S, B> = { status: S; body: B; headers: Headers };

describe('requests', () => {
  it('gives a server outputs, and no key for an unused part', () => {
    expectTypeOf<ServerInferRequest<Api>['get']>().toEqualTypeOf<{
      params: { org: string; id: number };
      query: { take: number };
      headers: { 'x-key': string };
    }>();
    expectTypeOf<ServerInferRequest<Api['upload']>>().toEqualTypeOf<{ body: { name: string } }>();
    expectTypeOf<ServerInferRequest<Api['loose']>['body']>().toBeAny();
    expectTypeOf<
      ServerInferRequest<Get, { 'x-key'?: 1; host: string }>['headers']
    >().toEqualTypeOf<{ 'x-key': string; host: string }>();
  });

  it('takes inputs from a client', () => {
    type Requests = ClientInferRequest<Api>;
    expectTypeOf<Requests['get']['params']>().toEqualTypeOf<{ org: string; id: string }>();
    expectTypeOf<Requests['get']['query']>().toEqualTypeOf<{ take?: number | undefined }>();
    expectTypeOf<Requests['upload']['body']>().toEqualTypeOf<
      { name: string; file: File } | FormData
    >();
    expectTypeOf<Requests['form']['body']>().toEqualTypeOf<{ a: string } | string>();
    expectTypeOf<Requests['loose']['body']>().toBeAny();
    // Next's own types, where a program has them, add `next` to `RequestInit`.
    expectTypeOf<Exclude<keyof Requests['bare'], 'next'>>().toEqualTypeOf<
      'extraHeaders' | 'fetchOptions' | 'overrideClientOptions' | 'cache'
    >();
    expectTypeOf<PartialClientInferRequest<Get>['query']>().toEqualTypeOf<
      { take?: number | undefined } | undefined
    >();
  });

  it("hands a client's options down a router", () => {
    type Headers = ClientInferRequest<Api, { baseHeaders: { 'X-KEY': string } }>['get']['headers'];
    expectTypeOf<Headers>().toEqualTypeOf<{ 'x-key'?: string }>();
  });

  it('checks a call', () => {
    const params = { org: 'a', id: '1' };
    const client = initClient(api, { baseUrl: '' });
    void client.bare();
    // @ts-expect-error the header is missing
    void client.get({ params });
    // @ts-expect-error a declared header is not an extra one
    void client.get({ params, headers: { 'x-key': 'a' }, extraHeaders: { 'x-key': 'b' } });

    const signedIn = initClient(api, {
      baseUrl: '',
      baseHeaders: { 'X-Key': async () => 'a' },
      api: (args: ApiFetcherArgs & { tag?: string }) => tsRestFetchApi(args),
    });
    void signedIn.get({ params, tag: 'a', extraHeaders: { other: undefined } });
    // @ts-expect-error the fetcher's option is text
    void signedIn.get({ params, tag: 1 });
  });
});

describe('responses', () => {
  type Others = Exclude<HTTPStatusCode, 200 | 404>;

  it('gives a client outputs and takes inputs from a server', () => {
    expectTypeOf<ClientInferResponses<Api>['get']>().toEqualTypeOf<
      Reply<200, number> | Reply<404, undefined> | Reply<Others, unknown>
    >();
    expectTypeOf<ServerInferResponses<Api>['get']>().toEqualTypeOf<
      | { status: 200; body: string }
      | { status: 404; body: undefined }
      | { status: Others; body: unknown }
    >();
    expectTypeOf<ClientInferResponseBody<Get>>().toEqualTypeOf<number | undefined>();
    expectTypeOf<ServerInferResponseBody<Get, 200>>().toEqualTypeOf<string>();
  });

  it('picks by status and by mode, and keeps an uncommon status', () => {
    expectTypeOf<ClientInferResponses<Get, 401>>().toEqualTypeOf<Reply<401, unknown>>();
    expectTypeOf<ClientInferResponses<Get, ErrorHttpStatusCode, 'force'>>().toEqualTypeOf<
      Reply<404, undefined>
    >();
    expectTypeOf<ClientInferResponses<Api['upload'], SuccessfulHttpStatusCode>>().toEqualTypeOf<
      Reply<226, 'ok'>
    >();
    expectTypeOf<ClientInferResponses<Api['upload'], 500, 'ignore'>>().toEqualTypeOf<
      Reply<500, unknown>
    >();
    expectTypeOf<InferResponseDefinedStatusCodes<Get>>().toEqualTypeOf<200 | 404>();
    expectTypeOf<InferResponseUndefinedStatusCodes<Get, 200 | 201>>().toEqualTypeOf<201>();
  });

  it('narrows with the guards', () => {
    const value = {} as unknown;
    if (isErrorResponse(value, api.get))
      expectTypeOf(value.status).toEqualTypeOf<ErrorHttpStatusCode>();
    else if (isUnknownResponse(value, api.get))
      expectTypeOf(value).toEqualTypeOf<Reply<Others, unknown>>();
  });

  it('lets a router throw only what all its routes declare', () => {
    const router = c.router(
      { get: api.get, form: api.form },
      { commonResponses: { 500: z.string() } },
    );
    void new TsRestResponseError(router, { status: 500, body: 'a' });
    void new TsRestResponseError(router, { status: 500, body: 'a', headers: { age: '1' } });
    expectTypeOf<
      ConstructorParameters<typeof TsRestResponseError<typeof router>>[1]
    >().toEqualTypeOf<{ status: 500; body: string }>();
    // @ts-expect-error only one route declares it
    void new TsRestResponseError(router, { status: 404, body: undefined });
  });
});

describe('what Tenon adds', () => {
  const csv = c.otherResponse({ contentType: 'text/csv', body: z.string() });
  const more = c.router(
    {
      ranged: {
        method: 'GET',
        path: '/',
        responses: { 404: z.literal(1), '4XX': z.literal(2), default: z.literal(3) },
      },
      headed: {
        method: 'GET',
        path: '/',
        responses: { 201: withHeaders(z.string(), { 'X-Total': z.number() }) },
      },
      listed: { method: 'GET', path: '/', responses: { 200: [z.number(), csv] } },
      events: { method: 'GET', path: '/', responses: { 200: eventStream(Count) } },
    },
    { strictStatusCodes: true },
  );
  const client = initClient(more, { baseUrl: '' });
  type Replies = ServerInferResponses<typeof more>;

  it('narrows status ranges', async () => {
    const reply = await client.ranged();
    if (reply.status === 404) expectTypeOf(reply.body).toEqualTypeOf<1>();
    if (reply.status === 409) expectTypeOf(reply.body).toEqualTypeOf<2>();
    if (reply.status === 500) expectTypeOf(reply.body).toEqualTypeOf<3>();
  });

  it('types response headers on both sides', async () => {
    expectTypeOf((await client.headed()).typedHeaders).toEqualTypeOf<{ 'x-total': number }>();
    expectTypeOf<{ status: 201; body: 'a'; headers: { 'x-total': 1 } }>().toExtend<
      Replies['headed']
    >();
    expectTypeOf<{ status: 201; body: 'a'; headers: { 'X-Total': 1 } }>().toExtend<
      Replies['headed']
    >();
    expectTypeOf<{ status: 201; body: 'a' }>().not.toExtend<Replies['headed']>();
  });

  it('ties a body to its media type', async () => {
    expectTypeOf((await client.listed()).body).toEqualTypeOf<number | string>();
    expectTypeOf<
      { status: 200; body: 1 } | { status: 200; body: 'a'; contentType: 'text/csv' }
    >().toExtend<Replies['listed']>();
    expectTypeOf<{ status: 200; body: 'a' }>().not.toExtend<Replies['listed']>();
  });

  it('types events', async () => {
    expectTypeOf((await client.events()).body).toEqualTypeOf<EventStream<number>>();
    expectTypeOf<AsyncGenerator<string>>().toExtend<Replies['events']['body']>();
  });

  it('types problem documents', async () => {
    const reply = await initClient(c.router(api, { errors: 'problem' }), { baseUrl: '' }).bare();
    if (reply.status === 400) expectTypeOf(reply.body).toEqualTypeOf<ProblemDetails>();
  });
});
