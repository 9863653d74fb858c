// The records in the fixture were written by the first release. Never make them again.
import { readFileSync } from 'node:fs';
import { Webhook } from 'standardwebhooks';
import { idempotency, memoryStore, verifyWebhook, type Store } from 'tenon-rest/policies';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { eventually, gate, serve } from '../test/serve';

const fixture = new URL('../test/first-release-records.json', import.meta.url);
const { secret, path, body, cases } = JSON.parse(readFileSync(fixture, 'utf8'));
const route = { method: 'POST', path: '/:shop', idempotencyKey: true, body: z.any() };

const policies: Record<string, (store: Store) => unknown> = {
  anonymous: (store) => idempotency({ store }),
  credentials: (store) => idempotency({ store }),
  scope: (store) => idempotency({ store, scope: () => 7 }),
  webhook: (store) => verifyWebhook({ store, secret }),
};

function signature() {
  const seconds = Math.floor(Date.now() / 1000);
  return {
    'webhook-id': 'msg_1',
    'webhook-timestamp': `${seconds}`,
    'webhook-signature': new Webhook(secret).sign('msg_1', new Date(seconds * 1000), body),
  };
}

describe.each(Object.keys(policies))('%s', (name) => {
  const { headers, key, running, finished } = cases[name];

  async function start(store: Store, handle: () => unknown) {
    const signIn = (_: unknown, next: any) => next({ user: { id: 1 } });
    const { call, handler } = await serve([route], [signIn, policies[name]!(store)], handle);
    return { handler, send: () => call('POST', path, { ...headers, ...signature() }, body) };
  }

  it("finds the first release's record, running and finished", async () => {
    const store = memoryStore();
    const { send, handler } = await start(store, () => ({ status: 201, body: 'second' }));
    await store.set(key, running);
    expect(await send()).toMatchObject({ status: 409, headers: { 'retry-after': '1' } });
    await store.set(key, finished);
    expect(await send()).toMatchObject({ status: 201, text: '"first"' });
    expect(handler).not.toHaveBeenCalled();
  });

  it('writes all that the first release reads, where it looks', async () => {
    const store = memoryStore();
    const { opened, open } = gate();
    const { send, handler } = await start(store, () =>
      opened.then(() => ({ status: 201, body: 'first' })),
    );
    const stored = async () => JSON.parse((await store.get(key))!);
    const reply = send();
    await eventually(() => expect(handler).toHaveBeenCalled());
    expect(await stored()).toMatchObject({ ...JSON.parse(running), attempt: expect.any(String) });
    open();
    await reply;
    expect(await stored()).toMatchObject(JSON.parse(finished));
  });
});
