import axios from 'axios';
import fc from 'fast-check';
import { getEventListeners } from 'node:events';
import type { ServerResponse } from 'node:http';
import { initClient, tsRestFetchApi, type ApiFetcher } from 'tenon-rest';
import { axiosApi } from 'tenon-rest/axios';
import {
  resilientApi,
  revivingApi,
  TimeoutError,
  type ResilienceOptions,
} from 'tenon-rest/fetchers';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { contract, iterate } from '../test/contract';
import {
  drop,
  dropInBody,
  events,
  json,
  raw,
  scripted,
  stall,
  stallInBody,
  until,
  type Step,
} from '../test/loopback';
import { retryAfterMs } from './retry-rules';

const quick = { retries: 2, retryDelay: { baseMs: 1 } };
const reply = (status: number, headers = {}) => ({
  status,
  body: 1,
  headers: new Headers(headers),
});
const over = (inner: (args: any) => any, options: ResilienceOptions) =>
  initClient(contract, { baseUrl: '', api: resilientApi(options, inner) });

afterEach(() => void vi.useRealTimers());

describe.each<[string, ApiFetcher]>([
  ['fetch', tsRestFetchApi],
  ['axios', revivingApi(axiosApi(axios.create({ proxy: false })))],
])('over %s', (_, inner) => {
  async function setUp(options: ResilienceOptions, ...steps: Step[]) {
    const { baseUrl, requests } = await scripted(...steps);
    return {
      requests,
      client: initClient(contract, { baseUrl, api: resilientApi(options, inner) }),
    };
  }

  it('outlasts statuses and dropped connections', async () => {
    const { client, requests } = await setUp(quick, json(503), drop, dropInBody, json(200, 'ok'));
    expect(await client.get({ retries: 3 })).toMatchObject({ status: 200, body: 'ok' });
    expect(requests).toHaveLength(4);
  });

  it('gives the last reply when the retries run out, and other statuses at once', async () => {
    const { client, requests } = await setUp(quick, json(500), json(502), json(504), json(404));
    expect((await client.get()).status).toBe(504);
    expect((await client.get()).status).toBe(404);
    expect(requests).toHaveLength(4);
    await client.get({ retryableStatuses: [404] });
    expect(requests).toHaveLength(7);
  });

  it('repeats a POST or PATCH only with a key, or when told to', async () => {
    const { client, requests } = await setUp(quick, json(503));
    await client.post({ body: {} });
    await client.patch({ body: {} });
    expect(requests.splice(0)).toHaveLength(2);
    await client.pay({ body: { n: 1 } });
    const sent = requests
      .splice(0)
      .map(({ req, body }) => `${req.headers['idempotency-key']}${body}`);
    expect(sent).toEqual([sent[0], sent[0], sent[0]]);
    await client.post({ body: {}, shouldRetry: async ({ attempt }) => attempt < 1 });
    expect(requests).toHaveLength(2);
  });

  it('never replays a stream', async () => {
    const { client, requests } = await setUp({ ...quick, shouldRetry: () => true }, json(503));
    expect((await client.bytes({ body: new Blob(['abc']).stream() })).status).toBe(503);
    expect(requests.map(({ body }) => `${body}`)).toEqual(['abc']);
  });

  it('does not retry malformed JSON', async () => {
    const { client, requests } = await setUp(quick, raw(200, 'application/json', '{'));
    await expect(client.get()).rejects.toThrow(SyntaxError);
    expect(requests).toHaveLength(1);
  });

  it.each([stall, stallInBody])('times out a stalled reply, and hangs up', async (step) => {
    const { client, requests } = await setUp({ timeout: 200 }, step);
    const error = await client.get({ params: { id: 'secret' } }).catch((error) => error);
    expect(error).toBeInstanceOf(TimeoutError);
    expect(error).toMatchObject({
      name: 'TimeoutError',
      message: 'GET /things/:id? timed out after 200 ms',
    });
    await until(() => requests.every(({ closed }) => closed));
  });

  it('leaves a stream alone once it is handed over, until the caller aborts', async () => {
    let response: ServerResponse;
    const { client, requests } = await setUp({ timeout: 20_000 }, (res, seen) =>
      events(200, 1)((response = res), seen),
    );
    const controller = new AbortController();
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    const stream = iterate(await client.watch({ fetchOptions: { signal: controller.signal } }));
    vi.advanceTimersByTime(20_001);
    vi.useRealTimers();
    response!.write('data: 2\n\n');
    expect([(await stream.next()).value, (await stream.next()).value]).toEqual([1, 2]);
    controller.abort(new Error('enough'));
    await expect(stream.next()).rejects.toThrow('enough');
    await until(() => requests[0]!.closed);
  });

  it('releases a discarded stream, and leaves no listener on the signal', async () => {
    const { client, requests } = await setUp(quick, events(503, 0), events(200, 1), json(200));
    const { signal } = new AbortController();
    const stream = iterate(await client.watch({ fetchOptions: { signal } }));
    await until(() => requests[0]!.closed);
    await stream.next();
    await stream.return!();
    await client.get({ fetchOptions: { signal } });
    expect(getEventListeners(signal, 'abort')).toEqual([]);
    await until(() => requests[1]!.closed);
  });

  it('waits out a Retry-After that is beyond maxMs', async () => {
    const options = { retries: 1, retryDelay: { maxMs: 1 } };
    const { client, requests } = await setUp(
      options,
      json(429, {}, { 'retry-after': '1' }),
      json(200),
    );
    expect((await client.get()).status).toBe(200);
    expect(requests[1]!.at - requests[0]!.at).toBeGreaterThan(990);
  });
});

it('backs off, and numbers its attempts', async () => {
  vi.useFakeTimers({ now: 0 });
  const seen: number[][] = [];
  const inner = async ({ attempt }: any) => (seen.push([attempt, Date.now()]), reply(500));
  const call = over(inner, { retries: 3, timeout: 5, retryDelay: { jitterFactor: 0 } }).get({
    retryDelay: { maxMs: 300 },
  });
  await vi.runAllTimersAsync();
  await call;
  expect(seen).toEqual([
    [0, 0],
    [1, 100],
    [2, 300],
    [3, 600],
  ]);
});

it('returns a reply that asks for too long a wait', async () => {
  const inner = vi.fn(async () => reply(503, { 'retry-after': '3600' }));
  expect((await over(inner, quick).get()).status).toBe(503);
  expect(inner).toHaveBeenCalledOnce();
});

it.each([
  ['sending', () => new Promise(() => {}), {}],
  ['waiting', async () => reply(503), {}],
  [
    'asking shouldRetry',
    async () => reply(503),
    { shouldRetry: () => new Promise<never>(() => {}) },
  ],
])('stops at once when aborted while %s, with no timer left', async (_, inner, options) => {
  vi.useFakeTimers();
  const controller = new AbortController();
  const client = over(inner, { retries: 5, timeout: 1000, ...options });
  const call = client.get({ fetchOptions: { signal: controller.signal } });
  await vi.advanceTimersByTimeAsync(10);
  controller.abort(new Error('stop'));
  await expect(call).rejects.toThrow('stop');
  expect(vi.getTimerCount()).toBe(0);
  expect(getEventListeners(controller.signal, 'abort')).toEqual([]);
});

it('times out a fetcher that ignores its signal, and releases its late stream', async () => {
  const cancel = vi.fn();
  const answers: ((reply: unknown) => void)[] = [];
  const client = over(() => new Promise((resolve) => answers.push(resolve)), {
    ...quick,
    timeout: 5,
  });
  await expect(client.get()).rejects.toThrow(TimeoutError);
  expect(answers).toHaveLength(3);
  answers[0]!({ ...reply(200), body: new ReadableStream({ cancel }) });
  await until(() => cancel.mock.calls.length);
});

it.each([
  [new TypeError('x is not a function'), 1],
  [new TypeError('fetch failed', { cause: new Error('redirect count exceeded') }), 1],
  [new TypeError('fetch failed', { cause: { code: 'ECONNREFUSED' } }), 3],
  [new TypeError('Failed to fetch'), 3],
  [undefined, 1],
])('on %s makes %i attempts', async (error, count) => {
  const inner = vi.fn(() => Promise.reject(error));
  await expect(over(inner, quick).get()).rejects.toBe(error);
  expect(inner).toHaveBeenCalledTimes(count);
});

it.each<[any, string]>([
  [{ retries: -1 }, 'retries must be a number of 0 or more, not -1'],
  [{ retries: 1.5 }, 'whole number'],
  [{ timeout: '5' }, 'timeout must be a number from 1'],
  [{ timeout: 2 ** 31 }, 'timeout'],
  [{ retryDelay: 100 }, 'retryDelay must be an object'],
  [{ retryDelay: { jitterFactor: NaN } }, 'retryDelay.jitterFactor'],
  [{ retryableStatuses: ['500'] }, 'retryableStatuses'],
  [{ shouldRetry: true }, 'shouldRetry'],
])('refuses %o', async (options, message) => {
  expect(() => resilientApi(options)).toThrow(message);
  await expect(over(vi.fn(), {}).get(options)).rejects.toThrow(message);
});

it('reads both forms of Retry-After, and nothing else', () => {
  const seconds = fc.integer({ min: 0, max: 2e9 });
  fc.assert(
    fc.property(seconds, seconds, (now, then) => {
      expect(retryAfterMs(`${then}`, now)).toBe(then * 1000);
      expect(retryAfterMs(new Date(then * 1000).toUTCString(), now * 1000)).toBe(
        Math.max(0, then - now) * 1000,
      );
    }),
    { seed: 1 },
  );
  const now = Date.UTC(1994, 10, 6, 8, 49, 30);
  expect(retryAfterMs('Sunday, 06-Nov-94 08:49:37 GMT', now)).toBe(7000);
  expect(retryAfterMs('Sun Nov  6 08:49:37 1994', now)).toBe(7000);
  for (const text of ['', '-1', '1.5', 'soon 1', null])
    expect(retryAfterMs(text, 0)).toBeUndefined();
});
