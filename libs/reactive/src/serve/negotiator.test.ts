import { memoryStore } from 'tenon-rest/policies';
import { contract, ContractError, derive, max } from 'tenon-rest/reactive';
import {
  createNegotiator,
  implementContract,
  serveContracts,
  type NegotiatorOptions,
} from 'tenon-rest/reactive/server';
import { expect, it } from 'vitest';
import { clock, eventually, gate, listen, replyOf } from '../test/serve';

async function shop(options: Partial<NegotiatorOptions> = {}) {
  const state = {
    total: 100,
    derivedAt: [] as string[],
    before: undefined as undefined | (() => unknown),
  };
  const cartOn = (place: string) =>
    contract({
      name: 'Cart',
      input: { total: 'number' },
      shape: {
        total: 'number',
        owner: 'string',
        at: 'Date',
        tax: derive((ctx) => (state.derivedAt.push(`tax@${place}`), ctx.total / 10)),
        due: derive(
          (ctx) => (state.derivedAt.push(`due@${place}`), ctx.total + ctx.tax + ctx.at.getTime()),
          { preferredLayer: 'edge' },
        ),
      },
      constraints: { latency: max('50ms', { fallback: 'cachedVersion' }) },
      reactivity: { realtime: ['total'] },
    });
  const resolver = implementContract(cartOn('origin'), {
    async resolve(_, { user }) {
      await state.before?.();
      return { total: state.total, owner: user, at: new Date(0) };
    },
    mutate: ({ total }) => void (state.total = total),
    cache: { ttl: '5m', tags: () => ['cart'] },
  });
  const served = serveContracts([resolver], {
    store: options.store,
    use: ({ headers }, next) =>
      next({ user: `${headers['x-user'] ?? headers.authorization ?? 'guest'}` }),
  });
  const origin = await listen(served);
  const edge = createNegotiator([cartOn('edge')], { origin: origin.url, onError() {}, ...options });
  const send = (target: string, init?: RequestInit) =>
    edge(new Request(`http://edge.test/contracts/${target}`, init));
  const get = async (headers = {}, query = '') => replyOf(await send(`Cart${query}`, { headers }));
  return { state, served, origin, edge, send, get };
}

it('derives edge fields once, at the edge, and caches for as long as the origin does', async () => {
  const advance = clock();
  const { get, state, origin, edge } = await shop();
  expect(await get()).toMatchObject({ cache: 'miss', body: { total: 100, tax: 10, due: 110 } });
  expect(await get({}, '?_fields=due')).toMatchObject({ cache: 'hit', body: { due: 110 } });
  expect([state.derivedAt, origin.urls.length]).toEqual([['tax@origin', 'due@edge'], 1]);
  expect((await origin.get('Cart')).body.due).toBe(110);
  advance(301_000);
  expect((await get()).cache).not.toBe('hit');
  expect(edge.metrics().Cart.requests).toBe(3);
});

it('gives no caller another’s value, and forwards only the headers that it caches by', async () => {
  const owners = async ({ get }: Awaited<ReturnType<typeof shop>>) => {
    const seen = [];
    for (const headers of [{ 'x-user': 'eve' }, { authorization: 'ada' }, {}])
      seen.push((await get(headers)).body.owner);
    return seen;
  };
  expect(await owners(await shop())).toEqual(['guest', 'ada', 'guest']);
  expect(await owners(await shop({ forwardHeaders: ['X-User'] }))).toEqual(['eve', 'ada', 'guest']);
});

it('falls back when the origin is slow or gone, for the same caller alone', async () => {
  const advance = clock();
  const { get, state, origin } = await shop();
  await get();
  advance(301_000);
  const { opened, open } = gate();
  state.before = () => opened;
  expect(await get()).toMatchObject({ latency: 'degraded', body: { due: 110 } });
  origin.close();
  expect(await get()).toMatchObject({ latency: 'degraded', body: { due: 110 } });
  expect((await get({ authorization: 'ada' })).status).toBe(502);
  open();
});

it('passes a refusal on', async () => {
  const { get, state } = await shop();
  state.before = () => Promise.reject(new ContractError(404, { message: 'No cart' }));
  expect(await get()).toMatchObject({ status: 404, body: { message: 'No cart' } });
});

it('hears of the origin’s invalidations through a shared store', async () => {
  const { get, state, served } = await shop({ store: memoryStore() });
  await get();
  expect((await get()).cache).toBe('hit');
  state.total = 200;
  await served.invalidate('cart');
  await eventually(async () => expect((await get()).body.total).toBe(200));
});

it('relays mutations and the event stream', async () => {
  const { get, send, origin } = await shop();
  await get();
  const reader = (await send('events?watch=Cart'))
    .body!.pipeThrough(new TextDecoderStream())
    .getReader();
  const init = {
    method: 'POST',
    body: '{"total":300}',
    headers: { 'content-type': 'application/json' },
  };
  expect((await replyOf(await send('Cart', init))).body).toMatchObject({ total: 300, due: 330 });
  await eventually(async () => expect((await get()).body.total).toBe(300));
  for (let text = ''; !text.includes('{"total":300}');) text += (await reader.read()).value;
  await reader.cancel();
  await eventually(() => expect(origin.streams.size).toBe(0));
});

it('names a bad option', () => {
  expect(() => createNegotiator([], { origin: 'api' })).toThrow('origin must be a URL, not api');
  expect(() => createNegotiator([], { origin: 'http://a.test', cache: { ttl: {} } })).toThrow(
    'none is named ttl',
  );
});
