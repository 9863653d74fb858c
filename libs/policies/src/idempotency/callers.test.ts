import { randomUUID } from 'node:crypto';
import { request as httpRequest } from 'node:http';
import { text } from 'node:stream/consumers';
import { idempotency, memoryStore, requestId, type Store } from 'tenon-rest/policies';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { hidden, Pool, readable, unlabelled } from '../test/contexts';
import { eventually, gate, serve } from '../test/serve';

const route = { method: 'POST', path: '/', idempotencyKey: true, body: z.any() };
const unique = () => ({ status: 201, body: randomUUID() });

interface Attempt {
  headers?: object;
  path?: string;
  /** What middleware learns from outside the request. */
  context?: object;
}

async function start(options = {}, handle: (args: any) => unknown = unique) {
  const contexts: object[] = [];
  const signIn = (_: unknown, next: any) => next(contexts.shift());
  const { url, handler } = await serve(
    [route],
    [requestId(), signIn, idempotency(options)],
    handle,
  );
  // `fetch` cannot set `Host`.
  const send = ({ headers, path = '/', context = {} }: Attempt = {}) =>
    new Promise<{ status: number; text: string }>((resolve, reject) => {
      contexts.push(context);
      const all = { 'idempotency-key': 'k', 'content-type': 'application/json', ...headers };
      httpRequest(url + path, { method: 'POST', headers: all }, async (response) =>
        resolve({ status: response.statusCode!, text: await text(response) }),
      )
        .on('error', reject)
        .end('{}');
    });
  return { send, handler };
}

type Caller = (id: string) => Attempt;
const header = (name: string): [string, Caller] => [name, (id) => ({ headers: { [name]: id } })];
const viewers = (shapes: typeof readable) =>
  Object.entries(shapes).map(([name, make]): [string, Caller] => [
    name,
    (id) => ({ context: { viewer: make(id) } }),
  ]);

const refusal = { status: 422, text: expect.stringContaining('a scope that names the caller') };

it.each<[string, Caller]>([
  ...['x-api-key', 'x-tenant-id', 'x-auth-token', 'host', 'x-forwarded-host'].map(header),
  ['a query key', (id) => ({ path: `/?api_key=${id}` })],
  ['a tenant in the context', (id) => ({ context: { tenantId: id, user: { id: 1 } } })],
  ["a session's user", (id) => ({ context: { session: { id: 's', user: { id } } } })],
  ['any header, and a user', (id) => ({ headers: { 'x-badge': id }, context: { user: { id } } })],
  ...viewers(readable),
])('callers who differ in %s each get their own run and reply', async (_name, caller) => {
  const { send, handler } = await start();
  const round = async () => [
    await send(caller('a')),
    await send(caller('b')),
    await send(caller('c')),
  ];
  const first = await round();
  expect(first.map(({ status }) => status)).toEqual([201, 201, 201]);
  expect(await round()).toEqual(first);
  expect(handler).toHaveBeenCalledTimes(3);
});

it.each<[string, Caller]>([
  ...['x-badge', 'x-forwarded-client-cert', 'x-vercel-oidc-token'].map(header),
  header('x-envoy-peer-metadata-id'),
  ['Host behind a proxy', (id) => ({ headers: { host: id, 'x-forwarded-host': 'shop' } })],
  ['an address', (id) => ({ context: { ip: id } })],
  ['a new session', (id) => ({ context: { session: { id } } })],
  ['a user whom the first attempt made', (id) => ({ context: { user: id > 'a' ? { id } : null } })],
  ["a tenant's own pool", () => ({ context: { db: new Pool() } })],
  ['a closure beside a tenant', (id) => ({ context: { tenant: 't', thing: () => id } })],
  ...viewers({ ...unlabelled, ...hidden }),
])('a request that differs only in %s is neither replayed nor run', async (_name, caller) => {
  const { send, handler } = await start();
  expect((await send(caller('a'))).status).toBe(201);
  expect(await send(caller('b'))).toEqual(refusal);
  expect(handler).toHaveBeenCalledTimes(1);
});

const PER_ATTEMPT = `x-request-id x-correlation-id request-id traceparent tracestate baggage b3
  x-b3-traceid uber-trace-id sentry-trace x-datadog-parent-id newrelic x-amzn-trace-id sw8
  x-cloud-trace-context elastic-apm-traceparent x-dynatrace x-instana-t ot-tracer-spanid
  x-retry-count retry-attempt x-stainless-retry-count amz-sdk-request x-envoy-attempt-count
  x-envoy-expected-rq-timeout-ms via forwarded x-forwarded-for x-real-ip true-client-ip cf-ray
  cf-connecting-ip cdn-loop x-amz-cf-id cloudfront-viewer-address x-azure-ref x-vercel-id
  fly-request-id x-varnish x-request-start x-budget-ms date`.split(/\s+/);

const db = new Pool();
const tables = { payments: [] as string[] };
const logger = (n: string) => ({ n, info() {}, warn() {}, error() {} });

it.each<[string, Caller]>([
  ['its headers', (n) => ({ headers: Object.fromEntries(PER_ATTEMPT.map((name) => [name, n])) })],
  ['the machine that it reaches', (n) => ({ headers: { host: `10.0.0.${n}:300${n}` } })],
  ["a balancer's cookie", (n) => ({ headers: { cookie: `AWSALB=${n}; sid=1; __cf_bm=${n}` } })],
  ['its times', (n) => ({ context: { startedAt: new Date(+n), t0: +n, hrtime: [+n, 0] } })],
  ['its own record', (n) => ({ context: { request: { id: n, startTime: +n } } })],
  ['its instruments', (n) => ({ context: { out: logger(n), current: { spanContext: () => n } } })],
  ['a busy pool', (n) => ({ context: { db: Object.assign(db, { queries: +n }) } })],
  ['a database in memory', (n) => (tables.payments.push(n), { context: { db: tables } })],
  [
    "its user's state",
    (n) => ({ context: { user: { id: 1, balance: n, plan: n, lastSeenAt: n } } }),
  ],
  ["its user's tools", (n) => ({ context: { userId: 1, can: () => n, tx: new Pool() } })],
])('a retry that differs in %s gets the first reply', async (_name, attempt) => {
  const { send, handler } = await start();
  const first = await send(attempt('1'));
  expect([first.status, await send(attempt('2'))]).toEqual([201, first]);
  expect(handler).toHaveBeenCalledTimes(1);
});

describe.each(['authorization', 'x-api-key', 'x-badge'])('with the same %s', (name) => {
  const headers = { [name]: 'a' };

  it('a retry gets the first reply, whatever its context hides', async () => {
    const { send } = await start();
    const context = () => ({
      ...Object.fromEntries(
        Object.entries(hidden).map(([shape, make]) => [`${shape} viewer`, make('a')]),
      ),
      tx: new Pool(),
    });
    const first = await send({ headers, context: context() });
    expect([first.status, await send({ headers, context: context() })]).toEqual([201, first]);
  });

  it('a context that differs in a value that is no id is in doubt, unless it names a person', async () => {
    const twice = async (others: object) => {
      const { send } = await start();
      const as = (device: string) => send({ headers, context: { ...others, device } });
      return [await as('a'), await as('b')];
    };
    expect((await twice({}))[1]).toEqual(refusal);
    expect((await twice({ tenantId: 1 }))[1]).toEqual(refusal);
    const [first, second] = await twice({ userId: 1 });
    expect([first!.status, second]).toEqual([201, first]);
  });

  it.each<[string, (id: string | null) => object]>([
    ['its user', (stripeCustomerId) => ({ user: { id: 1, stripeCustomerId } })],
    ['the context', (id) => ({ user: { id: 1 }, customer: id && { id } })],
  ])('a retry gets the first reply, though that added an id to %s', async (_name, contextOf) => {
    const twice = async (before: string | null, after: string | null) => {
      const { send } = await start();
      const as = (id: string | null) => send({ headers, context: contextOf(id) });
      return [await as(before), await as(after)];
    };
    const [first, retry] = await twice(null, 'c1');
    expect([first!.status, retry]).toEqual([201, first]);
    expect((await twice('c1', null))[1]).toEqual(refusal);
  });

  it('ids in the context still keep callers apart', async () => {
    const { send } = await start();
    const as = (id: number, tenantId: string) =>
      send({ headers, context: { user: { id, tenantId } } });
    const first = await as(1, 'a');
    expect(await as(2, 'a')).toEqual({
      status: 201,
      text: expect.not.stringContaining(first.text),
    });
    expect(await as(1, 'b')).toEqual(refusal);
  });
});

it("takes a browser's usual headers for no sign-in", async () => {
  const { send } = await start();
  const headers = {
    host: 'shop',
    'user-agent': 'a',
    origin: 'b',
    'sec-ch-ua': 'c',
    cookie: 'AWSALB=d',
  };
  await send({ headers, context: { viewer: () => 'a' } });
  expect(await send({ headers, context: { viewer: () => 'b' } })).toEqual(refusal);
});

it('lets a scope settle any doubt', async () => {
  const { send } = await start({ scope: ({ headers }: any) => headers['x-badge'] });
  const as = (id: string) => send({ headers: { 'x-badge': id }, context: { viewer: () => id } });
  const [a, b] = [await as('a'), await as('b')];
  expect([await as('a'), await as('b'), a.text === b.text]).toEqual([a, b, false]);
});

it('still calls a changed query a different request', async () => {
  const { send } = await start();
  await send({ path: '/?user=1' });
  expect((await send({ path: '/?user=2' })).text).toContain('used for a different request');
});

describe('on two machines', () => {
  it.each([
    ['its own pool', () => ({ db: new Pool() }), 201],
    ['something that may hide a caller', () => ({ thing: () => 1 }), 422],
  ])('where each has %s', async (_name, context, status) => {
    const store = memoryStore();
    const [one, two] = [await start({ store }), await start({ store })];
    await one.send({ context: context() });
    expect((await two.send({ context: context() })).status).toBe(status);
    expect(two.handler).not.toHaveBeenCalled();
  });

  const [a, b] = ['a', 'b'].map((id) => ({ headers: { 'x-api-key': id } }));

  /** The first caller's handler holds the common key until it is made to fail. */
  async function startFirstCaller(store: Store) {
    const { opened, open } = gate();
    const { send, handler } = await start({ store }, () => opened.then(() => Promise.reject(1)));
    const reply = send(a);
    await eventually(() => expect(handler).toHaveBeenCalled());
    return () => (open(), reply);
  }

  it("a second caller's record is found once the first caller's key is free", async () => {
    const store = memoryStore();
    const fail = await startFirstCaller(store);
    const first = await (await start({ store })).send(b);
    await fail();
    expect([first.status, await (await start({ store })).send(b)]).toEqual([201, first]);
  });

  it('a second caller runs once, though the key comes free between its attempts', async () => {
    const store = memoryStore();
    const fail = await startFirstCaller(store);
    const [arrived, resumed] = [gate(), gate()];
    let writes = 0;
    const set: Store['set'] = async (...args) => {
      if (++writes === 2) await (arrived.open(), resumed.opened);
      return store.set(...args);
    };
    const slow = await start({ store: { ...store, set } });
    const late = slow.send(b);
    await arrived.opened;
    await fail();
    const quick = await (await start({ store })).send(b);
    resumed.open();
    expect([quick.status, await late]).toEqual([201, quick]);
    expect(slow.handler).not.toHaveBeenCalled();
  });
});
