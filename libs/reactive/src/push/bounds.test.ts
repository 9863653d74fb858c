import { etag, rateLimit, requestId } from 'tenon-rest/policies';
import { contract, max } from 'tenon-rest/reactive';
import {
  createNegotiator,
  implementContract,
  serveContracts,
  type ServeContractsOptions,
} from 'tenon-rest/reactive/server';
import { createFetchHandler } from 'tenon-rest/serverless/fetch';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { eventually, gate, listen, watch } from '../test/serve';

const rowContract = (name: string) =>
  contract({
    name,
    params: { id: 'string' },
    shape: { text: 'string' },
    reactivity: { realtime: ['text'] },
  });

const range = (length: number) => Array.from({ length }, (_, at) => at);
const idsOf = (count: number, prefix = '') => range(count).map((at) => `Row?id=${prefix}${at}`);
const aWhile = () => new Promise((resolve) => setTimeout(resolve, 100));

async function rows(options: ServeContractsOptions = {}) {
  const state = {
    text: 'first',
    started: [] as string[],
    running: 0,
    mostRunning: 0,
    before: undefined as undefined | ((id: string) => unknown),
  };
  const row = implementContract(rowContract('Row'), {
    async resolve({ id }) {
      state.started.push(id);
      state.mostRunning = Math.max(state.mostRunning, ++state.running);
      await (state.before?.(id) ?? new Promise((resolve) => setTimeout(resolve, 1)));
      state.running--;
      return { text: state.text };
    },
  });
  const other = implementContract(rowContract('Other'), { resolve: () => ({ text: 'other' }) });
  const onError = vi.fn();
  const served = serveContracts([row, other], { onError, ...options });
  const server = await listen(served);
  const page = (user: unknown, ids: string[]) =>
    watch(server.url, ids, { authorization: `${user}` });
  const change = (text: string) => ((state.text = text), served.invalidate('Row'));
  const hold = (isHeld = (_id: string) => true) => {
    const { opened, open } = gate();
    state.before = (id) => (isHeld(id) ? opened : undefined);
    onTestFinished(() => open());
    return open;
  };

  /** A page that takes a push only when the test says so, with no socket's buffer between. */
  async function slowPage(user: unknown, ids: string[]) {
    const query = new URLSearchParams(ids.map((id) => ['watch', id]));
    const { body } = await createFetchHandler(
      served.contract,
      served.router as never,
    )(new Request(`http://a.test/contracts/events?${query}`, { headers: { cookie: `${user}` } }));
    const reader = body!.pipeThrough(new TextDecoderStream()).getReader();
    onTestFinished(() => reader.cancel());
    async function take(count: number) {
      let text = '';
      while (text.split('data:').length <= count) text += (await reader.read()).value;
      return text;
    }
    await take(1);
    return { take };
  }
  return { ...server, served, state, onError, page, slowPage, change, hold };
}

const hasPushes = (pages: { pushes: unknown[] }[], count: number) =>
  eventually(() =>
    expect(pages.map(({ pushes }) => pushes.length)).toEqual(pages.map(() => count)),
  );

describe('pushes', () => {
  it('are all read, a bounded number at a time, when many pages connect or one change wakes them', async () => {
    const { page, change, state, onError } = await rows({ maxResolves: 40 });
    const release = gate();
    state.before = () => release.opened;
    const pages = await Promise.all(range(15).map((user) => page(user, idsOf(20))));
    await eventually(() => expect(state.running).toBe(10));
    state.before = undefined;
    release.open();
    await hasPushes(pages, 20);
    await change('second');
    await hasPushes(pages, 40);
    expect([state.mostRunning, state.started.length]).toEqual([10, 600]);
    expect(onError).not.toHaveBeenCalled();
  });

  it('go to one page after another, so a small page does not wait for a large one', async () => {
    const { page, state, hold } = await rows({ maxResolves: 4 });
    const release = hold();
    await page('large', idsOf(50));
    const small = await page('small', ['Row?id=small']);
    await aWhile();
    release();
    await hasPushes([small], 1);
    expect(state.started.indexOf('small')).toBeLessThan(3);
  });

  it('pass resolvers that hang, for other params and for other contracts', async () => {
    const { page, state, hold } = await rows();
    hold((id) => id.startsWith('hangs'));
    await Promise.all(range(3).map((user) => page(user, idsOf(200, 'hangs'))));
    const healthy = await page(0, ['Row?id=1', 'Other?id=1']);
    await hasPushes([healthy], 2);
    await eventually(() => expect(state.running).toBe(3 * 32));
  });

  it('get their turn back from middleware that hangs', async () => {
    let hangs = true;
    const { page } = await rows({
      timeout: '100ms',
      maxResolves: 4,
      use: ({ query }, next) => (query.id && hangs ? new Promise(() => {}) : next()),
    });
    const { pushes, latest } = await page('ada', idsOf(1));
    await eventually(() => expect(pushes).toMatchObject([{ status: 504 }]));
    hangs = false;
    await eventually(() => expect(latest()).toEqual({ text: 'first' }));
  });

  it('are not read for a page that has left while it waited', async () => {
    const { page, state, hold, streams, change } = await rows({ maxResolves: 4 });
    const release = hold();
    const staying = await page('stays', ['Row?id=stays']);
    await eventually(() => expect(state.running).toBe(1));
    (await page('leaves', idsOf(50))).close();
    await eventually(() => expect(streams.size).toBe(1));
    release();
    await hasPushes([staying], 1);
    await change('second');
    await hasPushes([staying], 2);
    expect(state.started).toEqual(['stays', 'stays']);
  });

  it('need one resolve for a value that all pages share, though they take turns', async () => {
    const { page, state, change } = await rows({ maxResolves: 4, scope: () => 'public' });
    const pages = await Promise.all(range(10).map((user) => page(user, idsOf(1))));
    await hasPushes(pages, 1);
    for (const [at, text] of ['second', 'third'].entries()) {
      state.started = [];
      await change(text);
      await hasPushes(pages, at + 2);
      expect(pages.map(({ latest }) => latest()!.text)).toEqual(pages.map(() => text));
      expect(state.started).toHaveLength(1);
    }
  });
});

describe('a page that reads slowly', () => {
  it('has few pushes read for it, keeps nobody waiting, and gets the latest values in the end', async () => {
    const { slowPage, page, state, change } = await rows({ maxResolves: 4 });
    const slow = await slowPage('slow', idsOf(100, 'slow'));
    const quick = await page('quick', idsOf(30));
    await hasPushes([quick], 30);
    await change('second');
    await hasPushes([quick], 60);
    const readForSlow = state.started.filter((id) => id.startsWith('slow')).length;
    expect(readForSlow).toBeLessThan(15);
    expect((await slow.take(99 + readForSlow)).split('second')).toHaveLength(101);
  });

  it('has none read ahead once slow pages have used up the server’s room', async () => {
    const { slowPage, page, state } = await rows({ maxResolves: 4 });
    state.text = 'x'.repeat(2_000_000);
    await slowPage('first', idsOf(50, 'first'));
    await eventually(() => expect(state.started.length).toBeGreaterThan(4));
    await slowPage('second', idsOf(50, 'second'));
    await hasPushes([await page('quick', idsOf(5))], 5);
    const readFor = (name: string) => state.started.filter((id) => id.startsWith(name)).length;
    expect(readFor('first')).toBeLessThan(9);
    expect(readFor('second')).toBeLessThan(5);
  });
});

describe('maxSubscriptions', () => {
  it('refuses a stream that does not fit, says so once, and admits it when another has left', async () => {
    const { page, get, streams, onError } = await rows({ maxSubscriptions: 100 });
    const first = await page('first', idsOf(70));
    await hasPushes([first], 70);
    expect((await page('second', idsOf(1))).status).toBe(503);
    const refusal = await get('events?watch=Row');
    expect(refusal.body.message).toContain('too many subscriptions');
    expect(refusal.headers.get('retry-after')).toBe('5');
    expect(onError.mock.calls.map(String)).toEqual([expect.stringContaining('maxSubscriptions')]);
    first.close();
    await eventually(() => expect(streams.size).toBe(0));
    await hasPushes([await page('second', idsOf(80))], 80);
  });

  it('counts long params as several', async () => {
    const { page } = await rows({ maxSubscriptions: 50 });
    expect((await page('ada', idsOf(1, 'x'.repeat(4000)))).status).toBe(503);
  });

  it('keeps no room for a stream that middleware has dropped', async () => {
    const { page } = await rows({
      maxSubscriptions: 21,
      use: async ({ headers }, next) => {
        const reply = await next();
        return headers.authorization === 'eve' ? { status: 403, body: {} } : reply;
      },
    });
    expect((await page('eve', idsOf(1))).status).toBe(403);
    await hasPushes([await page('ada', idsOf(1))], 1);
  });
});

describe('maxResolves', () => {
  it('counts resolves whose callers have left, and refuses more with a 503', async () => {
    const { get, state, hold, onError } = await rows({ maxResolves: 2 });
    const release = hold();
    const leaving = new AbortController();
    for (const id of [1, 2]) get(`Row?id=${id}`, {}, { signal: leaving.signal }).catch(() => {});
    await eventually(() => expect(state.running).toBe(2));
    leaving.abort();
    expect([(await get('Row?id=3')).status, (await get('Row?id=4')).status]).toEqual([503, 503]);
    expect((await get('Other?id=3')).status).toBe(200);
    expect(onError.mock.calls.map(String)).toEqual([expect.stringContaining('maxResolves')]);
    release();
    await eventually(async () => expect((await get('Row?id=3')).status).toBe(200));
  });

  it('bounds the refreshes behind fallbacks, which are still served', async () => {
    const latency = max('20ms', { fallback: 'cachedVersion' });
    const Card = contract({ name: 'Card', shape: { n: 'number' }, constraints: { latency } });
    const resolve = vi.fn(async () => ({ n: 1 }));
    const onError = vi.fn();
    const { get } = await listen(
      serveContracts([implementContract(Card, { resolve })], { maxResolves: 2, onError }),
    );
    for (const id of range(5)) await get(`Card?id=${id}`);
    resolve.mockReset().mockReturnValue(new Promise(() => {}));
    for (const id of range(5)) expect((await get(`Card?id=${id}`)).cache).toBe('fallback');
    expect([resolve.mock.calls.length, onError.mock.calls.length]).toEqual([2, 1]);
  });
});

describe('policies in use', () => {
  it('let no write spend a subscriber’s rate limit, while sign-in can still end its pushes', async () => {
    let isSignedIn = true;
    const { page, get, change } = await rows({
      use: [
        rateLimit({ limit: 2, windowMs: 600_000 }),
        (_, next) => (isSignedIn ? next() : { status: 401, body: {} }),
      ],
    });
    const { pushes, latest } = await page('ada', idsOf(1));
    for (const text of ['a', 'b', 'c', 'd']) {
      await eventually(() => expect(pushes.length).toBeGreaterThan(0));
      await change(text);
      await eventually(() => expect(latest()).toEqual({ text }));
    }
    expect((await get('Row?id=0')).status).toBe(200);
    isSignedIn = false;
    await change('e');
    await eventually(() => expect(pushes.at(-1)).toMatchObject({ status: 401, data: {} }));
  });

  it('count a subscription’s first read, so a stream is no way round a limit', async () => {
    const { page, change, state } = await rows({ use: rateLimit({ limit: 2, windowMs: 600_000 }) });
    const stream = await page('ada', idsOf(3));
    await hasPushes([stream], 3);
    expect(stream.pushes.map(({ status }) => status).sort()).toEqual([200, 200, 429]);
    await change('second');
    await hasPushes([stream], 5);
    expect(new Set(state.started).size).toBe(2);
  });

  it('do not take the stream’s conditions for those of its pushes', async () => {
    const { url } = await rows({ use: [requestId(), etag()] });
    const { latest } = await watch(url, idsOf(1), {
      'if-modified-since': new Date().toUTCString(),
      'if-none-match': '"other"',
    });
    await eventually(() => expect(latest()).toEqual({ text: 'first' }));
    const seen: unknown[] = [];
    const spied = await rows({
      use: ({ headers }, next) => (seen.push(headers['if-match']), next()),
    });
    await hasPushes([await watch(spied.url, idsOf(1), { 'if-match': '"a"' })], 1);
    expect(seen).toEqual(['"a"', undefined]);
  });
});

describe('a page that leaves', () => {
  it('is not reported, though its leaving aborts middleware', async () => {
    const aborted = gate();
    const waiting = gate();
    const { page, onError } = await rows({
      use: async ({ query, signal }, next) => {
        if (!query.id) return next();
        waiting.open();
        await new Promise((resolve) => signal.addEventListener('abort', resolve));
        aborted.open();
        throw signal.reason;
      },
    });
    const { close } = await page('ada', idsOf(1));
    await waiting.opened;
    close();
    await aborted.opened;
    await aWhile();
    expect(onError).not.toHaveBeenCalled();
  });

  it('is not reported by a negotiator that relays its stream', async () => {
    const { url, streams, onError } = await rows();
    const logged = vi.spyOn(console, 'error');
    onTestFinished(() => logged.mockRestore());
    const edge = createNegotiator([rowContract('Row')], { origin: url, onError });
    const leaving = new AbortController();
    const { signal } = leaving;
    const { body } = await edge(
      new Request('http://a.test/contracts/events?watch=Row', { signal }),
    );
    const reader = body!.getReader();
    await reader.read();
    await reader.read();
    const last = reader.read().catch(() => {});
    leaving.abort();
    await last;
    await eventually(() => expect(streams.size).toBe(0));
    expect([onError.mock.calls, logged.mock.calls]).toEqual([[], []]);
  });
});
