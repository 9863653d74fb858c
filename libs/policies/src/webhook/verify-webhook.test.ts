import { generateKeyPairSync, randomBytes, randomUUID, sign } from 'node:crypto';
import express from 'express';
import fc from 'fast-check';
import { Webhook } from 'standardwebhooks';
import { createExpressEndpoints } from 'tenon-rest/express';
import { memoryStore, verifyWebhook, type Store } from 'tenon-rest/policies';
import { implement } from 'tenon-rest/server';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { freezeClock, listen, ok, serve } from '../test/serve';

const newSecret = () => `whsec_${randomBytes(32).toString('base64')}`;
const secret = newSecret();
const route = { method: 'POST', path: '/', body: z.any(), responses: {} } as const;

function signed(body = '{}', { id = 'msg_1', ageS = 0, by = secret } = {}) {
  const seconds = Math.floor(Date.now() / 1000) - ageS;
  return {
    'webhook-id': id,
    'webhook-timestamp': `${seconds}`,
    'webhook-signature': new Webhook(by).sign(id, new Date(seconds * 1000), body),
  };
}

async function start(options = {}, handler: (args: any) => unknown = ok) {
  const server = await serve([route], [verifyWebhook({ secret, ...options })], handler);
  return {
    ...server,
    deliver: (headers: object, body = '{}') => server.call('POST', '/', headers, body),
  };
}

it('accepts whatever the reference library signs, and nothing that differs', async () => {
  const { deliver } = await start({ dropRepeats: false }, ({ body }) => ({ status: 200, body }));
  await fc.assert(
    fc.asyncProperty(fc.string({ unit: 'binary' }), async (text) => {
      const body = JSON.stringify({ text }, null, 1);
      expect((await deliver(signed(body), body)).text).toBe(JSON.stringify({ text }));
      expect((await deliver(signed(body), `${body} `)).status).toBe(401);
    }),
    { seed: 1, numRuns: 25 },
  );
});

it.each([
  [() => ({}), 'webhook-id header is missing'],
  [() => ({ ...signed(), 'webhook-id': 'msg_2' }), 'no valid signature'],
  [() => signed('{}', { by: newSecret() }), 'no valid signature'],
  [() => ({ ...signed(), 'webhook-signature': 'v1, v1 , v1a,!' }), 'no valid signature'],
  [
    () => ({ ...signed(), 'webhook-signature': signed()['webhook-signature'].replace('v1', 'v2') }),
    'no valid signature',
  ],
  [() => ({ ...signed(), 'webhook-timestamp': '1e9' }), 'whole seconds'],
  [() => signed('{}', { ageS: 301 }), 'too old'],
  [() => signed('{}', { ageS: -302 }), 'in the future'],
  [() => signed('{}', { id: 'a.b' }), 'dot'],
])('refuses a delivery (%#)', async (headers, message) => {
  freezeClock();
  const { deliver, handler } = await start();
  expect(await deliver(headers())).toMatchObject({
    status: 401,
    text: expect.stringContaining(message),
  });
  expect(handler).not.toHaveBeenCalled();
});

it('needs one of several signatures to match one of several secrets', async () => {
  freezeClock();
  const { deliver } = await start({ secret: [newSecret(), secret] });
  const signatures = [newSecret(), secret].map((by) => signed('{}', { by })['webhook-signature']);
  expect((await deliver({ ...signed(), 'webhook-signature': signatures.join(' ') })).status).toBe(
    200,
  );
});

it('checks Ed25519 signatures', async () => {
  const { publicKey, privateKey } = generateKeyPairSync('ed25519');
  const raw = Buffer.from(publicKey.export({ format: 'jwk' }).x!, 'base64url');
  const { deliver } = await start({ secret: `whpk_${raw.toString('base64')}` });
  const headers = signed();
  const signature = sign(null, Buffer.from(`msg_1.${headers['webhook-timestamp']}.{}`), privateKey);
  headers['webhook-signature'] = `v1a,${signature.toString('base64')}`;
  expect([(await deliver(headers, '[]')).status, (await deliver(headers)).status]).toEqual([
    401, 200,
  ]);
});

it('handles a message until it succeeds, and then no more', async () => {
  const statuses = [503, 202];
  const { deliver, handler } = await start({}, ({ context }) => ({
    status: statuses.shift(),
    body: context.webhook.id,
  }));
  const replies = [];
  for (const ageS of [2, 1, 0]) replies.push(await deliver(signed('{}', { ageS })));
  expect(replies).toMatchObject([
    { status: 503 },
    { status: 202 },
    { status: 202, text: '"msg_1"' },
  ]);
  expect(handler).toHaveBeenCalledTimes(2);
});

it('says when a parser has consumed the bytes', async () => {
  const app = express().use(express.json());
  const router = implement({ route })
    .use(verifyWebhook({ secret }))
    .router({ route: ok as never });
  createExpressEndpoints({ route }, router, app, { logInitialization: false });
  app.use((error: Error, _req: any, res: any, _next: any) => res.status(500).send(error.message));
  const headers = { ...signed(), 'content-type': 'application/json' };
  const response = await fetch(await listen(app), { method: 'POST', headers, body: '{}' });
  expect(await response.text()).toMatch(
    /^verifyWebhook needs the bytes of POST \/ .*parser has already consumed/,
  );
});

it.each([
  undefined,
  '',
  'whsec_',
  'whsec_c2hvcnQ=',
  'not base64, whatever its length!',
  'whpk_AAAA',
  [[]],
])('refuses the secret %j at start-up', (bad: any) =>
  expect(() => verifyWebhook({ secret: bad })).toThrow(/^verifyWebhook: secret must/),
);

describe('with one message id and one store', () => {
  const other = newSecret();

  async function receiver(store: Store, options = {}) {
    const server = await start({ store, ...options }, () => ({ status: 200, body: randomUUID() }));
    let ageS = 0;
    const deliver = async ({ by = secret, body = '{}', headers = {}, path = '/' } = {}) => {
      const all = { ...signed(body, { by, ageS: ageS++ }), 'x-request-id': `${ageS}`, ...headers };
      const { status, text } = await server.call('POST', path, all, body);
      return { status, text };
    };
    return { deliver, handler: server.handler };
  }

  it.each([
    ['a tenant header', { headers: { 'x-tenant-id': 'b' } }],
    ['a query key', { path: '/?tenant=b' }],
    ['a secret and a body', { by: other, body: '[]' }],
    ['credentials and a body', { headers: { authorization: 'b' }, body: '[]' }],
  ])('senders who differ in %s each run once', async (_name, second) => {
    const { deliver, handler } = await receiver(memoryStore(), { secret: [secret, other] });
    const first = [await deliver(), await deliver(second)];
    expect([await deliver(), await deliver(second)]).toEqual(first);
    expect(handler).toHaveBeenCalledTimes(2);
  });

  it('routes with different secrets each run once, also while a secret is replaced', async () => {
    const store = memoryStore();
    const [a, b] = [await receiver(store), await receiver(store, { secret: other })];
    const first = [await a.deliver(), await b.deliver({ by: other })];
    expect(first[0]).not.toEqual(first[1]);
    for (const [index, old] of [secret, other].entries()) {
      const by = newSecret();
      const rotating = await receiver(store, { secret: [by, old] });
      expect(await rotating.deliver({ by })).toEqual(first[index]);
    }
  });

  it.each(['x-badge', 'authorization'])('a change of %s alone needs a scope', async (name) => {
    const [a, b] = ['a', 'b'].map((id) => ({ headers: { [name]: id } }));
    const plain = await receiver(memoryStore());
    await plain.deliver(a);
    expect(await plain.deliver(b)).toEqual({ status: 422, text: expect.stringContaining('scope') });
    const scoped = await receiver(memoryStore(), { scope: ({ headers }: any) => headers[name] });
    for (const delivery of [a, b, a, b]) await scoped.deliver(delivery);
    expect([plain.handler.mock.calls.length, scoped.handler.mock.calls.length]).toEqual([1, 2]);
  });
});

it('drops a redelivery whatever its context hides, but not another body', async () => {
  const hide = (_: unknown, next: any) => next({ getTenant: () => 'a' });
  const { call, handler } = await serve([route], [hide, verifyWebhook({ secret })], ok);
  for (const body of ['{}', '{}', '[]', '[]']) {
    expect((await call('POST', '/', signed(body), body)).status).toBe(200);
  }
  expect(handler).toHaveBeenCalledTimes(2);
});
