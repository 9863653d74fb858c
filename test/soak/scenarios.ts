// What callers do. Each gives `true` when it has seen its feature work, so that none can pass idly.
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { Webhook } from 'standardwebhooks';
import { initClient } from 'tenon-rest';
import { resilientApi } from 'tenon-rest/fetchers';
import { WebSocket } from 'ws';
import type { Caller } from './caller';
import { contract, itemLists, WEBHOOK_SECRET } from './contract';

type Scenario = (caller: Caller) => Promise<boolean | undefined>;

/** A keyed request may also meet its earlier attempt, a reply that was not kept, or no Redis. */
const KEYED = [200, 409, 410, 503];
const GET = { method: 'GET' };

/** A list of 100 KB, or of 1 MB at ten times the size. */
const listOf = ({ scale }: Caller, item: string) =>
  `[${Array(Math.floor((100_000 * scale) / (item.length + 1))).fill(item)}]`;
const ITEM = JSON.stringify({ sku: 'a', name: 'b', unit: 'c', price: 'd', note: 'e' });

/** All callers draw from the same few keys, which change every five seconds. */
const sharedKey = ({ pick }: Caller) => `${Math.floor(Date.now() / 5000)}-${pick([1, 2])}`;

async function withSocket(caller: Caller, use: (socket: WebSocket) => Promise<boolean>) {
  const socket = new WebSocket(`ws://127.0.0.1:${caller.port}/chat`, { headers: caller.headers });
  socket.on('error', () => {}).on('message', (data) => caller.inspect('A message', `${data}`));
  try {
    await once(socket, 'open', { signal: caller.signal });
    return await use(socket);
  } finally {
    socket.terminate();
  }
}

async function ask(caller: Caller, socket: WebSocket, items: string) {
  socket.send(`{"event":"save","data":${items}}`);
  if (caller.manner === 'vanishing') return '';
  const [answer] = await once(socket, 'message', { signal: caller.signal });
  return `${answer}`;
}

const lists = Object.keys(itemLists).flatMap((validator): [string, Scenario][] => {
  const send =
    (item: string, status: number): Scenario =>
    async (caller) =>
      !!(await caller.send(`/items/${validator}`, { body: listOf(caller, item) }, [status]));
  return [
    [`a valid list, for ${validator}`, send(ITEM, 200)],
    [`a list of empty items, for ${validator}`, send('{}', 400)],
  ];
});

export const scenarios: Record<string, Scenario> = {
  ...Object.fromEntries(lists),

  async 'an entity, and its ETag'(caller) {
    const first = (await caller.send('/me', GET, [200]))!;
    const headers = { 'if-none-match': `${first.headers.etag}` };
    await caller.send('/me', { ...GET, headers }, [304]);
    return first.text.includes(caller.name);
  },

  async 'two pages, and a wrong query'(caller) {
    const { nextCursor } = JSON.parse((await caller.send('/notes', GET, [200]))!.text);
    await caller.send(`/notes?${'tags=x&'.repeat(200 * caller.scale)}`, GET, [400]);
    return !!(await caller.send(`/notes?cursor=${nextCursor}`, GET, [200]));
  },

  async 'a keyed payment, twice at once'(caller) {
    const sent = { headers: { 'idempotency-key': sharedKey(caller) }, body: '{"workMs":50}' };
    const replies = await Promise.all([1, 2].map(() => caller.send('/payments', sent, KEYED)));
    return replies.some((reply) => reply?.text.includes(caller.name));
  },

  async 'a keyed payment that outlasts its timeout'(caller) {
    const api = resilientApi({ retries: 8, timeout: 1000 });
    const client = initClient(contract, { baseUrl: caller.url, baseHeaders: caller.headers, api });
    const call = client.pay({ body: { workMs: 1200 }, fetchOptions: { signal: caller.signal } });
    // A busy server may take longer than the timeout over every attempt.
    const reply = await call.catch((error) => {
      if (error.name !== 'TimeoutError') throw error;
    });
    caller.inspect('A retried payment', JSON.stringify(reply?.body ?? ''));
    return reply?.status === 200;
  },

  async 'a webhook, delivered again'(caller) {
    const [id, now] = [sharedKey(caller), new Date()];
    const headers = {
      'webhook-id': id,
      'webhook-timestamp': `${Math.floor(+now / 1000)}`,
      'webhook-signature': new Webhook(WEBHOOK_SECRET).sign(id, now, '{}'),
    };
    const deliver = () => caller.send(`/hooks/${caller.name}`, { headers, body: '{}' }, KEYED);
    await deliver();
    return (await deliver())?.text.includes(caller.name);
  },

  async 'wrong items, 48 levels down'(caller) {
    const body = '{"replies":['.repeat(48) + listOf(caller, '1').slice(1, -1) + ']}'.repeat(48);
    return !!(await caller.send('/thread', { body }, [400]));
  },

  async 'JSON sent as a form'(caller) {
    const headers = { 'content-type': 'application/x-www-form-urlencoded' };
    return !!(await caller.send('/members', { headers, body: '{"ids":["a"]}' }, [400, 415]));
  },

  async 'a page uploaded as a picture'(caller) {
    const form = new FormData();
    const page = caller.name.padEnd(300_000 * caller.scale);
    form.set('picture', new Blob([page], { type: 'text/html' }), 'page.html');
    const encoded = new Response(form);
    const headers = {
      'content-type': encoded.headers.get('content-type')!,
      'idempotency-key': crypto.randomUUID(),
    };
    const body = new Uint8Array(await encoded.arrayBuffer());
    const reply = await caller.send('/pictures', { headers, body }, KEYED);
    if (reply?.status === 200 && reply.headers['content-type'] !== 'image/png')
      caller.fault('A picture is sent under a type that its route does not declare');
    return reply?.text === page;
  },

  'an event stream': (caller) => caller.follow('/feed', 10 * caller.scale),

  async 'a reactive read and write'(caller) {
    const path = `/contracts/Account?id=${caller.pick([0, 1, 2])}`;
    const read = await caller.send(path, GET, [200]);
    await caller.send(path, { body: '{"note":"a"}' }, [200]);
    return read?.text.includes(caller.name);
  },

  'reactive watches'(caller) {
    const count = 20 * caller.scale;
    const watches = Array.from({ length: count }, (_, id) => `watch=Account%3Fid%3D${id}`);
    return caller.follow(`/contracts/events?${watches.join('&')}`, count);
  },

  'socket messages, valid and not': (caller) =>
    withSocket(caller, async (socket) => {
      const refusal = await ask(caller, socket, listOf(caller, '{}'));
      const answer = await ask(caller, socket, listOf(caller, ITEM));
      return refusal.includes('$error') && answer.includes(caller.name);
    }),

  'a socket that stops reading': (caller) =>
    withSocket(caller, async (socket) => {
      socket.send(`{"event":"flood","data":${40_000 * caller.scale}}`);
      await once(socket, 'message', { signal: caller.signal });
      socket.pause();
      await sleep(3000 * caller.random());
      return true;
    }),
};
