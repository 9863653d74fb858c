import { AsyncLocalStorage } from 'node:async_hooks';
import { expect, it } from 'vitest';
import { hashParts } from '../hash';
import { hidden, Pool, readable, unlabelled } from '../test/contexts';
import { sharingKeyOf } from './caller';
import { UNPROMPTED } from './unprompted';

const keyOf = (context: object, headers = {}, query = {}, scope?: () => string) =>
  sharingKeyOf({ route: { method: 'GET', path: '/' }, headers, query, context } as never, scope);

it.each(Object.entries({ ...readable, ...unlabelled, ...hidden }))(
  'never gives one key to two callers who are %s',
  async (_name, make) => {
    for (const member of ['viewer', 'session', 'thing', 'client']) {
      const [a, b] = [await keyOf({ [member]: make('a') }), await keyOf({ [member]: make('b') })];
      expect(a === undefined || a !== b, member).toBe(true);
    }
  },
);

it.each(Object.entries({ ...readable, ...unlabelled }))(
  'gives the same key each time to a caller who is %s',
  async (_name, make) => {
    const key = await keyOf({ viewer: make('a') });
    expect([typeof key, await keyOf({ viewer: make('a') })]).toEqual(['string', key]);
  },
);

it('gives no key where one object answers for every caller', async () => {
  const storage = new AsyncLocalStorage();
  const getUser = () => storage.getStore();
  for (const context of [{ getUser }, { storage }, { auth: { get: getUser } }]) {
    expect(await keyOf(context)).toBeUndefined();
  }
});

it('keeps apart whatever a request may sign in with, and what a caller may do', async () => {
  const keys = await Promise.all([
    ...['authorization', 'cookie', 'host', 'x-api-key', 'x-anything'].map((name) =>
      keyOf({}, { [name]: 'a' }),
    ),
    keyOf({}, {}, { anything: 'a' }),
    keyOf({}),
    keyOf({ user: { id: 1, role: 'admin' } }),
    keyOf({ user: { id: 1, role: 'guest' } }),
    keyOf({ db: new Pool() }),
    keyOf({ db: new Pool() }),
  ]);
  expect(new Set(keys).size).toBe(keys.length);
});

it('passes over what belongs to one request, and the insides of a service', async () => {
  const db = new Pool();
  const attempt = (n: number) =>
    keyOf(
      {
        services: { db },
        requestId: `${db.queries++}`,
        log: { n },
        ...(n && { [UNPROMPTED]: true }),
      },
      { 'x-request-id': `${n}`, accept: `${n}` },
    );
  const key = await attempt(0);
  expect([typeof key, await attempt(1)]).toEqual(['string', key]);
});

it('reads a bounded part of a huge context', async () => {
  let reads = 0;
  const row = () => Object.defineProperty({}, 'cell', { get: () => ++reads });
  await keyOf({ table: Array.from({ length: 50_000 }, row) });
  expect(reads).toBeLessThanOrEqual(2000);
});

it("takes a scope's word for it", async () => {
  expect(await keyOf({ viewer: () => 1 }, {}, {}, () => 'public')).toBe(await hashParts('public'));
});
