import { memoryStore, rateLimit } from 'tenon-rest/policies';
import { expect, it, onTestFinished, vi } from 'vitest';
import { UNPROMPTED } from '../caller/unprompted';
import { eventually, gate, sendAndReset, freezeClock, ok, serve } from '../test/serve';

const windowMs = 60_000;

it('admits exactly the limit, and again in the next window', async () => {
  const advance = freezeClock();
  const { get, handler } = await serve([{}], [rateLimit({ limit: 5, windowMs })], ok);
  await Promise.all(Array.from({ length: 12 }, () => get()));
  expect(handler).toHaveBeenCalledTimes(5);
  advance(58_500);
  expect(await get()).toMatchObject({
    status: 429,
    headers: { 'retry-after': '2', ratelimit: '"5-in-60s";r=0;t=2' },
    text: '{"message":"Too many requests. Try again in 2 s."}',
  });
  advance(1500);
  expect((await get()).headers.ratelimit).toBe('"5-in-60s";r=4;t=60');
});

it.each([
  [undefined, 200],
  [false, 429],
])('with perRoute: %s a second route gets %i', async (perRoute, status) => {
  const routes = [{ path: '/a/:id' }, { path: '/b' }];
  const { get } = await serve(routes, [rateLimit({ limit: 1, windowMs, perRoute })], ok);
  await get({}, '/a/1');
  expect([(await get({}, '/a/2')).status, (await get({}, '/b')).status]).toEqual([429, status]);
});

it('keeps keys short, secret and apart, and uses the address where there is none', async () => {
  const store = memoryStore();
  const increment = vi.spyOn(store, 'increment');
  const key = ({ headers }: any) => headers.key && JSON.parse(headers.key);
  const { get } = await serve([{}], [rateLimit({ limit: 1, windowMs, key, store })], ok);
  for (const given of [null, '127.0.0.1', ['a:b', 'c'], ['a', 'b:c'], 'secret'.repeat(1000)]) {
    expect((await get({ key: JSON.stringify(given) })).status).toBe(200);
  }
  expect((await get()).status).toBe(429);
  for (const [stored] of increment.mock.calls) expect(stored).toMatch(/^(?!.*secret).{1,100}$/);
});

it('counts two equal limits on one store apart', async () => {
  const options = { limit: 2, windowMs, store: memoryStore(), name: 'a "b"' };
  const { get } = await serve([{}], [rateLimit(options), rateLimit(options)], ok);
  expect((await get()).headers.ratelimit).toBe('"a \\"b\\"";r=1;t=60, "a \\"b\\"-2";r=1;t=60');
});

it('names the longest wait of the limits that have run out', async () => {
  freezeClock();
  const limits = [rateLimit({ limit: 2, windowMs }), rateLimit({ limit: 1, windowMs: 1000 })];
  const { get } = await serve([{}], limits, ok);
  await get();
  expect(await get()).toMatchObject({ status: 429, headers: { 'retry-after': '60' } });
});

it('takes a limit per request, and counts neither preflights nor what it skips', async () => {
  const policy = rateLimit({
    limit: ({ headers }) => Number(headers.plan ?? 0),
    windowMs,
    skip: ({ headers }) => 'staff' in headers,
  });
  const { get, call } = await serve([{}], [policy], ok);
  expect((await call('OPTIONS', '/', { 'access-control-request-method': 'GET' })).status).toBe(204);
  expect((await get({ staff: '1' })).status).toBe(200);
  expect((await get({ plan: '3' })).headers.ratelimit).toBe('"quota-in-60s";r=2;t=60');
  expect((await get()).status).toBe(429);
});

it('lets requests through when the store fails, and logs that once', async () => {
  const logged = vi.spyOn(console, 'error').mockImplementation(() => {});
  onTestFinished(() => logged.mockRestore());
  const store = { ...memoryStore(), increment: () => Promise.reject(new Error('down')) };
  const { get } = await serve([{}], [rateLimit({ limit: 0, windowMs, store })], ok);
  expect([(await get()).status, (await get()).status]).toEqual([200, 200]);
  expect(logged.mock.calls).toEqual([['rateLimit: the store failed.', new Error('down')]]);
});

it.each([
  [{ limit: '10' }, 'limit must be a whole number'],
  [{ limit: NaN }, 'limit must be a whole number'],
  [{ windowMs: 0 }, 'windowMs must be'],
  [{ name: 'é' }, 'name must be printable ASCII'],
  [{ trustProxy: '1' }, 'trustProxy must be'],
  [{ addressHeader: 'x-real-ip' }, 'needs trustProxy'],
  [{ store: {} }, 'store must be a Store'],
])('refuses %j at start-up', (options: any, message) => {
  expect(() => rateLimit({ limit: 1, windowMs, ...options })).toThrow(message);
});

it.each([0, 300_000])('blames nobody for a client that resets, after %i bytes', async (bytes) => {
  const [arrived, reset] = [gate(), gate()];
  const outcomes: unknown[] = [];
  const slow = async (_: unknown, next: any) => {
    arrived.open();
    await reset.opened;
    outcomes.push(await next().then(({ status }: any) => status, String));
    return { status: 204 };
  };
  const { url, handler } = await serve(
    [{ method: 'POST' }],
    [slow, rateLimit({ limit: 9, windowMs: 1e6 })],
    ok,
  );
  const request = `POST / HTTP/1.1\r\nHost: a\r\nContent-Length: ${2 * bytes}\r\n\r\n${'x'.repeat(bytes)}`;
  await sendAndReset(url, request, arrived.opened);
  reset.open();
  await eventually(() => expect(outcomes).toEqual([400]));
  expect(handler).not.toHaveBeenCalled();
});

it('does not count a request that the server makes for a caller', async () => {
  const mark = ({ headers }: any, next: any) => next(headers.push ? { [UNPROMPTED]: true } : {});
  const { get } = await serve([{}], [mark, rateLimit({ limit: 1, windowMs: 1e6 })], ok);
  const statuses = [];
  for (const headers of [{ push: 1 }, {}, { push: 1 }, {}])
    statuses.push((await get(headers)).status);
  expect(statuses).toEqual([200, 200, 200, 429]);
});

it('takes no key that would put all callers in one count', async () => {
  const key = () => ['user', new Map([['id', 1]])] as never;
  const { get, errors } = await serve([{}], [rateLimit({ limit: 1, windowMs: 1e6, key })], ok);
  expect([(await get()).status, errors[0].message]).toEqual([
    500,
    expect.stringContaining('key must'),
  ]);
});
