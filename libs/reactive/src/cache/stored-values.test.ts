import { readFileSync } from 'node:fs';
import { memoryStore } from 'tenon-rest/policies';
import { contract } from 'tenon-rest/reactive';
import { createNegotiator, implementContract, serveContracts } from 'tenon-rest/reactive/server';
import { describe, expect, it, vi } from 'vitest';
import { clock, listen, replyOf } from '../test/serve';

const Note = contract({
  name: 'Note',
  params: { id: 'string' },
  shape: { text: 'string', at: 'Date' },
});
const scope = ({ headers }) => headers['x-user'];
const ADA = { 'x-user': 'ada' };
const STORED = { cache: 'hit', body: { text: 'stored', at: new Date(0).toISOString() } };

/** The file holds Ada's value on an origin and on a negotiator, and a guest's on the origin. */
async function afterUpgrade() {
  clock();
  vi.setSystemTime(Date.UTC(2026, 0, 1));
  const store = memoryStore();
  const file = new URL('../test/stored-by-first-release.json', import.meta.url);
  for (const [key, text] of Object.entries(JSON.parse(readFileSync(file, 'utf8'))))
    await store.set(key, text as string);
  const note = implementContract(Note, {
    resolve: () => ({ text: 'resolved', at: new Date(0) }),
    cache: { ttl: '5m', tags: ({ id }) => [`note:${id}`] },
  });
  const served = serveContracts([note], { store, scope });
  return { store, served, ...(await listen(served)) };
}

describe('a value that the first release has stored', () => {
  it('is served under a scope, until its tag is invalidated', async () => {
    const { get, served } = await afterUpgrade();
    expect(await get('Note?id=1', ADA)).toMatchObject(STORED);
    await served.invalidate('note:1');
    expect((await get('Note?id=1', ADA)).body.text).toBe('resolved');
  });

  it('is served by a negotiator', async () => {
    const { store } = await afterUpgrade();
    const edge = createNegotiator([Note], {
      ...{ store, scope, origin: 'http://origin.test', forwardHeaders: ['x-user'] },
      api: () => Promise.reject(new Error('The origin was asked')),
    });
    const request = new Request('http://edge.test/contracts/Note?id=1', { headers: ADA });
    expect(await replyOf(await edge(request))).toMatchObject(STORED);
  });

  it('is passed over if it had no scope, as it may be another caller’s', async () => {
    const { get } = await afterUpgrade();
    expect(await get('Note?id=1')).toMatchObject({ cache: 'miss', body: { text: 'resolved' } });
  });
});
