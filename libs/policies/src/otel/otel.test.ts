import { SpanKind, SpanStatusCode, trace } from '@opentelemetry/api';
import { InMemorySpanExporter, SimpleSpanProcessor } from '@opentelemetry/sdk-trace-base';
import { NodeTracerProvider } from '@opentelemetry/sdk-trace-node';
import { initClient, tsRestFetchApi } from 'tenon-rest';
import { resilientApi } from 'tenon-rest/fetchers';
import { tracedApi, tracing } from 'tenon-rest/otel';
import { beforeEach, expect, it, vi } from 'vitest';
import { z } from 'zod';
import { eventually, gate, ok, sendAndReset, serve } from '../test/serve';

const exporter = new InMemorySpanExporter();
new NodeTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] }).register();
const tracer = trace.getTracer('test');
beforeEach(() => exporter.reset());

const route = {
  method: 'GET',
  path: '/posts/:id',
  query: undefined as any,
  securitySchemes: { key: { type: 'apiKey', in: 'query', name: 'api key' } },
  responses: {},
} as const;
const params = { id: '7' };
const TRACE_ID = '4bf92f3577b34da6a3ce929d0e0e4736';
const PARENT_ID = '00f067aa0ba902b7';

const spansOf = (kind: SpanKind) =>
  exporter.getFinishedSpans().filter((span) => span.kind === kind);

async function start(
  handler: (args: any) => unknown = ok,
  api: any = tracedApi(),
  before: unknown[] = [],
) {
  const server = await serve([route], [...before, tracing()], handler);
  return { ...server, send: initClient({ route }, { baseUrl: server.url, api }).route as any };
}

it("joins a caller's span, the client's, the server's and a handler's in one trace", async () => {
  const { send, url } = await start(async () => {
    await Promise.resolve();
    tracer.startSpan('query').end();
    return ok();
  });
  await tracer.startActiveSpan('job', async (job) => {
    await send({ params, query: { q: 'a', sig: 'secret', 'api key': 'secret' } });
    job.end();
  });
  const spans = exporter.getFinishedSpans();
  expect(spans.map(({ name }) => name)).toEqual([
    'query',
    'GET /posts/:id',
    'GET /posts/:id',
    'job',
  ]);
  expect(spans.map((span) => span.parentSpanContext?.spanId)).toEqual([
    ...spans.slice(1).map((span) => span.spanContext().spanId),
    undefined,
  ]);
  const query = 'q=a&sig=REDACTED&api%20key=REDACTED';
  const shared = { 'http.request.method': 'GET', 'http.response.status_code': 200 };
  expect(spansOf(SpanKind.SERVER)[0]!.attributes).toEqual({
    ...shared,
    'http.route': '/posts/:id',
    'url.path': '/posts/7',
    'url.scheme': 'http',
    'url.query': query,
    'network.peer.address': '127.0.0.1',
    'user_agent.original': 'node',
  });
  expect(spansOf(SpanKind.CLIENT)[0]!.attributes).toEqual({
    ...shared,
    'server.address': '127.0.0.1',
    'server.port': Number(new URL(url).port),
    'url.full': `${url}/posts/7?${query}`,
    'url.template': '/posts/:id',
  });
});

it.each([
  [304, undefined, undefined],
  [404, '404', undefined],
  [503, '503', '503'],
])('a %i is an error %s on the client and %s on the server', async (status, ...types) => {
  await (await start(() => ({ status, body: '' }))).send({ params });
  [SpanKind.CLIENT, SpanKind.SERVER].forEach((kind, side) => {
    const [span] = spansOf(kind);
    expect(span!.attributes['error.type']).toBe(types[side]);
    expect(span!.status).toEqual({
      code: types[side] ? SpanStatusCode.ERROR : SpanStatusCode.UNSET,
    });
  });
});

it('records what a handler throws, and passes it on', async () => {
  class OutOfStock extends Error {}
  const { send, errors } = await start(() => Promise.reject(new OutOfStock('none left')));
  await send({ params });
  const [span] = spansOf(SpanKind.SERVER);
  expect([span!.attributes['error.type'], span!.events[0]!.name]).toEqual([
    'OutOfStock',
    'exception',
  ]);
  expect(span!.status.code).toBe(SpanStatusCode.ERROR);
  expect(errors[0]).toBeInstanceOf(OutOfStock);
});

it.each([
  [undefined, undefined],
  [new DOMException('Too slow', 'TimeoutError'), 'TimeoutError'],
])('an abort for the reason %s is the error %s', async (reason, type) => {
  const caller = new AbortController();
  const { send } = await start(async ({ signal }) => {
    const { opened, open } = gate();
    signal.onabort = open;
    caller.abort(reason);
    await opened;
    signal.throwIfAborted();
  });
  await expect(send({ params, fetchOptions: { signal: caller.signal } })).rejects.toThrow();
  expect(spansOf(SpanKind.CLIENT)[0]!.attributes['error.type']).toBe(type);
  await eventually(() =>
    expect(spansOf(SpanKind.SERVER)[0]!.status.code).toBe(SpanStatusCode.UNSET),
  );
});

it.each([
  [`00-${TRACE_ID}-${PARENT_ID}-03`, PARENT_ID],
  [`01-${TRACE_ID}-${PARENT_ID}-01-more`, PARENT_ID],
  [`ff-${TRACE_ID}-${PARENT_ID}-01`, undefined],
  [`00-${TRACE_ID.toUpperCase()}-${PARENT_ID}-01`, undefined],
  [`00-${'0'.repeat(32)}-${PARENT_ID}-01`, undefined],
])('under %s the parent is %s', async (traceparent, parent) => {
  await (await start()).get({ traceparent, tracestate: 'a=1' }, '/posts/1');
  const [span] = spansOf(SpanKind.SERVER);
  expect(span!.parentSpanContext?.spanId).toBe(parent);
  expect(span!.spanContext().traceState?.get('a')).toBe(parent && '1');
});

it('counts the attempts of a retrying fetcher, of which one runs out of time', async () => {
  let calls = 0;
  const inner = (args: any) =>
    calls++
      ? Promise.resolve({ status: 200, body: '', headers: new Headers() })
      : tsRestFetchApi(args);
  const api = resilientApi({ retries: 1, timeout: 200 }, tracedApi(inner));
  await (await start(() => gate().opened, api)).send({ params });
  await eventually(() => expect(spansOf(SpanKind.CLIENT)).toHaveLength(2));
  const attempts = spansOf(SpanKind.CLIENT).map(({ attributes }) => [
    attributes['http.request.resend_count'],
    attributes['error.type'],
  ]);
  expect(attempts.sort()).toEqual([
    [undefined, 'TimeoutError'],
    [1, undefined],
  ]);
});

it("nests under the host's own span", async () => {
  const { get } = await start(ok, undefined, [tracing({ basePath: '/host/' })]);
  await get({ traceparent: `00-${TRACE_ID}-${PARENT_ID}-01` }, '/posts/1');
  const [inner, outer] = spansOf(SpanKind.SERVER);
  expect([outer!.name, outer!.parentSpanContext!.spanId]).toEqual([
    'GET /host/posts/:id',
    PARENT_ID,
  ]);
  expect(inner!.parentSpanContext!.spanId).toBe(outer!.spanContext().spanId);
});

it("takes a call's name and options, and passes other options inward", async () => {
  const inner = vi.fn(tsRestFetchApi);
  const { send } = await start(ok, tracedApi(inner));
  await send({
    params,
    retries: 2,
    span: { name: 'load', options: { attributes: { a: 1 }, operation: 'read' } },
  });
  expect(spansOf(SpanKind.CLIENT)).toMatchObject([
    { name: 'load', attributes: { a: 1, operation: 'read' } },
  ]);
  expect(inner.mock.lastCall![0]).toHaveProperty('retries', 2);
  expect(inner.mock.lastCall![0]).not.toHaveProperty('span');
});

it.each([
  [
    'https://me:secret@[::1]/a',
    {
      'url.full': 'https://REDACTED:REDACTED@[::1]/a',
      'server.address': '::1',
      'server.port': 443,
    },
  ],
  ['/a?sig=secret', { 'url.full': '/a?sig=REDACTED' }],
])('describes %s and an unknown method', async (path, attributes) => {
  const api = tracedApi(() => Promise.reject(new TypeError('fetch failed')));
  await expect(api({ route, path, method: 'PURGE', headers: {} } as never)).rejects.toThrow(
    'fetch failed',
  );
  expect(spansOf(SpanKind.CLIENT)).toMatchObject([
    {
      name: 'HTTP /posts/:id',
      attributes: {
        ...attributes,
        'http.request.method': '_OTHER',
        'http.request.method_original': 'PURGE',
        'error.type': 'TypeError',
      },
    },
  ]);
});

it('records no error for a client that resets in the middle of its body', async () => {
  const arrived = gate();
  const read = ({ body }: any, next: any) => (arrived.open(), body().then(() => next()));
  const { url, errors } = await serve([{ method: 'POST', body: z.any() }], [tracing(), read], ok);
  const head = 'POST / HTTP/1.1\r\nHost: a\r\nContent-Type: application/json\r\nContent-Length: 9';
  await sendAndReset(url, `${head}\r\n\r\n[`, arrived.opened);
  await eventually(() => expect(spansOf(SpanKind.SERVER)).toHaveLength(1));
  expect([spansOf(SpanKind.SERVER)[0]!.status.code, errors]).toEqual([SpanStatusCode.UNSET, []]);
});
