import { initContract } from 'tenon-rest';
import { etag } from 'tenon-rest/policies';
import { contract } from 'tenon-rest/reactive';
import {
  implementContract,
  serveContracts,
  type ServeContractsOptions,
} from 'tenon-rest/reactive/server';
import { expect, it, vi } from 'vitest';
import { eventually, flakyStore, gate, listen, watch } from '../test/serve';

const Inbox = contract({
  name: 'Inbox',
  params: { id: 'string' },
  shape: {
    name: 'string',
    mail: { unread: 'number', reader: 'string' },
    cart: [{ sku: 'string' }],
  },
  reactivity: {
    static: ['name'],
    realtime: ['mail'],
    eventDriven: [{ field: 'cart', on: ['cart:updated'] }],
  },
});

async function inbox(options: ServeContractsOptions = {}) {
  const state = { unread: 0, sku: 'a', runs: 0, before: undefined as undefined | (() => unknown) };
  const resolver = implementContract(Inbox, {
    async resolve(_, { user = 'nobody' }) {
      const { unread, sku } = state;
      state.runs++;
      await state.before?.();
      return { name: 'Ada', mail: { unread, reader: user, secret: 1 }, cart: [{ sku, secret: 1 }] };
    },
    cache: { ttl: '1h', tags: ({ id }) => [`inbox:${id}`] },
  });
  const served = serveContracts([resolver], options);
  const change = (unread: number) => ((state.unread = unread), served.invalidate('inbox:1'));
  return { ...(await listen(served, { responseValidation: true })), served, state, change };
}

const shows = (stream: { latest(): unknown }, data: object) =>
  eventually(() => expect(stream.latest()).toEqual(data));
const mail = (unread: number, reader = 'nobody') => ({ mail: { unread, reader } });
const all = (unread: number, reader?: string, sku = 'a') => ({
  ...mail(unread, reader),
  cart: [{ sku }],
});

it('catches up on connect, then sends only the fields that a change concerns', async () => {
  const { url, state, served, change } = await inbox({ use: etag() });
  const [one, two] = [await watch(url, ['Inbox?id=1']), await watch(url, ['Inbox?id=2'])];
  await shows(one, all(0));
  await shows(two, all(0));
  state.sku = 'b';
  await change(1);
  await shows(one, mail(1));
  await served.emit('cart:updated');
  await shows(one, all(1, undefined, 'b'));
  await shows(two, all(1, undefined, 'b'));
  expect(two.pushes).toHaveLength(2);
  expect(one.pushes[2]!.stamp).toBeGreaterThan(one.pushes[1]!.stamp);
});

it('loses no change that comes during the catch-up, and folds a burst into one read', async () => {
  const { url, state, change } = await inbox();
  const { opened, open } = gate();
  state.before = () => opened;
  const stream = await watch(url, ['Inbox?id=1']);
  await eventually(() => expect(state.runs).toBe(1));
  for (let unread = 1; unread <= 20; unread++) await change(unread);
  open();
  await shows(stream, mail(20));
  expect(state.runs).toBe(2);
});

it('resolves each push under its subscriber’s own middleware', async () => {
  const signedIn = new Set(['ada', 'bob']);
  const { url, change } = await inbox({
    use: ({ headers: { authorization: user = '' }, query }, next) => {
      if (!signedIn.has(user)) return { status: 401, body: {} };
      return query.id === 'private' ? { status: 403, body: {} } : next({ user });
    },
  });
  const as = (authorization: string, id = '1') => watch(url, [`Inbox?id=${id}`], { authorization });
  expect((await as('eve')).status).toBe(401);
  const [ada, bob, nosy] = [await as('ada'), await as('bob'), await as('bob', 'private')];
  await shows(ada, all(0, 'ada'));
  await shows(bob, all(0, 'bob'));
  await eventually(() => expect(nosy.pushes).toMatchObject([{ status: 403, fields: [] }]));

  signedIn.delete('bob');
  await change(1);
  await shows(ada, mail(1, 'ada'));
  await eventually(() =>
    expect(bob.pushes.slice(1)).toEqual([
      { watch: 'Inbox?id=1', status: 401, stamp: 0, fields: [], data: {} },
    ]),
  );
});

it('keeps subscribers apart by the API keys of a router around it', async () => {
  const { served, state } = await inbox();
  const outer = initContract().router(served.contract, {
    pathPrefix: '/api',
    securitySchemes: { key: { type: 'apiKey', in: 'query', name: 'key' } },
  });
  const { url } = await listen({ contract: outer, router: served.router });
  for (const key of ['a', 'b', 'a'])
    await shows(await watch(`${url}/api`, ['Inbox?id=1'], {}, { key }), all(0));
  expect(state.runs).toBe(2);
});

it('answers a bad subscription by itself, and refuses too many', async () => {
  const { url } = await inbox();
  const { pushes } = await watch(url, ['Missing?id=1', 'Inbox', 'Inbox?id=1']);
  await eventually(() =>
    expect(pushes.map(({ status }) => status).sort()).toEqual([200, 400, 404]),
  );
  expect((await watch(url, Array(201).fill('a'))).status).toBe(400);
});

it('tries again after a resolve has failed', async () => {
  const onError = vi.fn();
  const { url, state } = await inbox({ onError });
  state.before = () => ((state.before = undefined), Promise.reject(new Error('once')));
  await shows(await watch(url, ['Inbox?id=1']), all(0));
  expect(onError).toHaveBeenCalledWith(new Error('once'));
});

it('pushes while the store is down, catches up after a gap, and unsubscribes with the last stream', async () => {
  const { store, state: health } = flakyStore();
  const { url, change } = await inbox({ store, onError() {} });
  const streams = [await watch(url, ['Inbox?id=1']), await watch(url, ['Inbox?id=1'])];
  await shows(streams[0]!, all(0));
  health.isDown = true;
  await change(1);
  await shows(streams[0]!, mail(1));
  health.gap();
  await shows(streams[0]!, all(1));
  expect(health.subscribers).toBe(1);
  health.isDown = false;
  for (const stream of streams) stream.close();
  await eventually(() => expect(health.subscribers).toBe(0));
});
