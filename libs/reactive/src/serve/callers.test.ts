import { AsyncLocalStorage } from 'node:async_hooks';
import { QueryClient } from '@tanstack/react-query';
import { type } from 'arktype';
import { requestId } from 'tenon-rest/policies';
import { contract, ContractError, max } from 'tenon-rest/reactive';
import { prefetchContract } from 'tenon-rest/reactive/react';
import {
  createNegotiator,
  implementContract,
  serveContracts,
  type ServeContractsOptions,
} from 'tenon-rest/reactive/server';
import { implement } from 'tenon-rest/server';
import * as v from 'valibot';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { z } from 'zod';
import { eventually, flakyStore, gate, listen, replyOf, watch } from '../test/serve';

const Me = contract({
  name: 'Me',
  shape: { id: 'string' },
  constraints: { latency: max('20s', { fallback: 'cachedVersion' }) },
  reactivity: { realtime: ['id'] },
});

class PrivateViewer {
  readonly #name: string;
  constructor(name: string) {
    this.#name = name;
  }
  whoAmI() {
    return this.#name;
  }
}

function cyclicViewer(id: string) {
  const viewer = { id, team: { members: [] as object[] }, whoAmI: () => id };
  viewer.team.members.push(viewer);
  return viewer;
}

function warnings() {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  return warn;
}

/** Signs in by `x-api-key`, which the contract does not declare. */
async function account(viewerOf: (key: string) => unknown, options: ServeContractsOptions = {}) {
  const state = { runs: 0, before: undefined as undefined | (() => unknown) };
  const me = implementContract(Me, {
    async resolve(_, { viewer }) {
      state.runs++;
      await state.before?.();
      return { id: viewer.whoAmI() };
    },
    cache: { ttl: '5m' },
  });
  const served = serveContracts([me], {
    use: [
      requestId(),
      ({ headers }, next) => next({ viewer: viewerOf(`${headers['x-api-key']}`) }),
    ],
    ...options,
  });
  const server = await listen(served);
  const as = (key: string) => server.get('Me', { 'x-api-key': key });
  return { ...server, served, state, as };
}

describe.each([
  ['is cyclic', cyclicViewer],
  ['has only private fields', (key: string) => new PrivateViewer(key)],
  ['hides its id from JSON', (id: string) => ({ whoAmI: () => id, toJSON: () => 'viewer' })],
])('with a viewer that %s', (_, viewerOf) => {
  it('each caller has its own resolve, cached value, fallback and pushes', async () => {
    warnings();
    const { as, state, served, url } = await account(viewerOf);
    const { opened, open } = gate();
    state.before = () => opened;
    const replies = Promise.all([as('ada'), as('bob')]);
    await eventually(() => expect(state.runs).toBe(2));
    open();
    expect((await replies).map(({ body }) => body.id)).toEqual(['ada', 'bob']);
    expect((await as('cy')).body.id).toBe('cy');

    const streamOf = (key: string) => watch(url, ['Me'], { 'x-api-key': key });
    const streams = [await streamOf('ada'), await streamOf('bob')];
    const seen = () => streams.map(({ pushes }) => pushes.map(({ data }) => data.id).join());
    await eventually(() => expect(seen()).toEqual(['ada', 'bob']));
    await served.invalidate('Me');
    await eventually(() => expect(seen()).toEqual(['ada,ada', 'bob,bob']));

    state.before = () => Promise.reject(new ContractError(503));
    expect((await as('dee')).status).toBe(503);
  });
});

describe('callers whom nothing tells apart', () => {
  let count = 0;
  const nextViewer = () => new PrivateViewer(`caller ${++count}`);

  it('share and store nothing, and one warning names scope', async () => {
    const warn = warnings();
    const { store, state: stored } = flakyStore();
    const { as, state } = await account(nextViewer, { store });
    const { opened, open } = gate();
    state.before = () => opened;
    const replies = Promise.all([as('same'), as('same')]);
    await eventually(() => expect(state.runs).toBe(2));
    open();
    const ids = [...(await replies), await as('same')].map(({ body }) => body.id);
    expect([new Set(ids).size, stored.keys.size]).toEqual([3, 0]);
    expect(warn.mock.calls).toEqual([[expect.stringMatching(/^Contract Me: .* Give a scope/)]]);
  });

  it('are not cached by a negotiator either', async () => {
    warnings();
    const { url } = await account(nextViewer);
    const edge = createNegotiator([Me], { origin: url });
    const read = async () => replyOf(await edge(new Request('http://edge.test/contracts/Me')));
    expect((await read()).body).not.toEqual((await read()).body);
  });

  it('are cached once a scope names them', async () => {
    const { as } = await account((key) => new PrivateViewer(key), {
      scope: ({ context }) => context.viewer.whoAmI(),
    });
    const outcomes = [await as('ada'), await as('ada'), await as('bob')].map(({ cache }) => cache);
    expect(outcomes).toEqual(['miss', 'hit', 'miss']);
  });
});

it('shares one value between a caller’s reads, polls and stream', async () => {
  const resolve = vi.fn(() => ({ id: 'a' }));
  const served = serveContracts([implementContract(Me, { resolve, cache: { ttl: '5m' } })]);
  const { get, url } = await listen(served);
  await get('Me');
  await get('Me?_fields=id', { 'tenon-negotiator': '1' });
  const { pushes } = await watch(url, ['Me']);
  await eventually(() => expect(pushes).toHaveLength(1));
  expect(resolve).toHaveBeenCalledOnce();
});

it('resolves a push in its subscriber’s async context, never in the writer’s', async () => {
  const user = new AsyncLocalStorage<string>();
  const me = implementContract(Me, { resolve: () => ({ id: `${user.getStore()}` }) });
  // With one turn, each push is started by the end of another page's.
  const served = serveContracts([me], { maxResolves: 4 });
  const router = implement(served.contract)
    .use(({ headers }, next) => user.run(headers.authorization!, () => next()))
    .router(served.router as never);
  const { url } = await listen({ contract: served.contract, router });
  const streams = await Promise.all(
    ['ada', 'bob'].map((authorization) => watch(url, ['Me'], { authorization })),
  );
  const seen = () => streams.map(({ pushes }) => pushes.map(({ data }) => data.id).join());
  await eventually(() => expect(seen()).toEqual(['ada', 'bob']));
  await user.run('writer', () => served.invalidate('Me'));
  await eventually(() => expect(seen()).toEqual(['ada,ada', 'bob,bob']));
});

it('lets no HTTP cache keep a value, a refusal or a stream', async () => {
  const { as, state, url } = await account(cyclicViewer);
  const edge = createNegotiator([Me], { origin: url });
  const value = await as('ada');
  const stream = await fetch(`${url}/contracts/events?watch=Me`);
  await stream.body!.cancel();
  state.before = () => Promise.reject(new ContractError(404));
  const atEdge = await edge(
    new Request('http://edge.test/contracts/Me', { headers: { cookie: 'a' } }),
  );
  const replies = [value, stream, await as('bob'), atEdge];
  expect(replies.map(({ status }) => status)).toEqual([200, 200, 404, 404]);
  for (const { headers } of replies) expect(headers.get('cache-control')).toContain('no-store');
});

it('does not prefetch one caller’s data for the next, into a query client that a server reuses', async () => {
  const { url } = await account(cyclicViewer);
  const warn = warnings();
  const queryClient = new QueryClient();
  async function prefetchAs(key: string) {
    await prefetchContract(Me, { queryClient, baseUrl: url, baseHeaders: { 'x-api-key': key } });
    return queryClient.getQueriesData<any>({}).map(([, snapshot]) => snapshot.data.id);
  }
  const held = [];
  for (const key of ['ada', 'ada', 'bob', 'bob', 'ada']) held.push(await prefetchAs(key));
  expect(held).toEqual([['ada'], ['ada'], [], [], []]);
  const aboutPrefetch = warn.mock.calls.filter(([text]) => text.startsWith('prefetchContract'));
  expect(aboutPrefetch).toEqual([[expect.stringContaining('give a scope')]]);
});

describe('an entity', () => {
  /** As ORMs make them: columns behind getters, a relation that leads back, and its own JSON. */
  class Entity {
    dataValues = { name: 'Ada', at: new Date(0), password: 'secret' };
    team = { members: [this] };
    get name() {
      return this.dataValues.name;
    }
    get at() {
      return this.dataValues.at;
    }
    toJSON() {
      return this.dataValues;
    }
  }

  it.each([
    ['a shape', { name: 'string', at: 'Date' }],
    ['Zod', z.object({ name: z.string(), at: z.date() })],
    ['Valibot', v.object({ name: v.string(), at: v.date() })],
    ['ArkType', type({ name: 'string', at: 'Date' })],
    [
      'an ArkType union whose other option has the hidden key',
      type({ name: 'string', at: 'Date' }).or({ name: 'number', dataValues: 'object' }),
    ],
    ['an ArkType union', type({ name: 'string', at: 'Date' }).or({ other: 'number' })],
  ])('leaves, and is stored, with only the fields that %s declares', async (_, user: any) => {
    const Card = contract({
      name: 'Card',
      shape: { user, users: [user] },
      reactivity: { realtime: ['user', 'users'] },
    });
    const give = (): any => ({ user: new Entity(), users: [new Entity()] });
    const { store, state } = flakyStore();
    const card = implementContract(Card, { resolve: give, mutate: give, cache: { ttl: '5m' } });
    const { get, post, url } = await listen(serveContracts([card], { store }));
    const declared = { name: 'Ada', at: new Date(0).toISOString() };
    const expected = { user: declared, users: [declared] };
    expect((await get('Card')).body).toEqual(expected);
    for (const key of state.keys) expect(await store.get(key)).not.toContain('secret');
    expect((await post('Card', {})).body).toEqual(expected);
    const stream = await watch(url, ['Card']);
    await eventually(() => expect(stream.latest()).toEqual(expected));
  });
});
