import { type } from 'arktype';
import { eventStream, initContract } from 'tenon-rest';
import { contract as reactiveContract } from 'tenon-rest/reactive';
import * as v from 'valibot';
import { z } from 'zod';
import { z as z3 } from 'zod3';

/** In every user's record, and declared nowhere. */
export const SECRET = 'swordfish';
export const WEBHOOK_SECRET = `whsec_${btoa('a secret of thirty-two bytes ...')}`;

const c = initContract();
const User = z.object({ name: z.string() });
const Thread = z.object({
  get replies() {
    return z.array(Thread);
  },
});

const fields = <T>(text: T) => ({ sku: text, name: text, unit: text, price: text, note: text });
export const itemLists = {
  zod3: z3.array(z3.object(fields(z3.string()))),
  zod4: z.array(z.object(fields(z.string()))),
  valibot: v.array(v.object(fields(v.string()))),
  arktype: type(fields('string' as const)).array(),
};

const responses = { 200: User };
const post = (path: string, body: any) => ({ method: 'POST', path, body, responses }) as const;

export const contract = c.router({
  me: { method: 'GET', path: '/me', responses, deprecatedAt: '2020-01-01' },
  notes: {
    method: 'GET',
    path: '/notes',
    query: z.object({ cursor: z.string().optional(), tags: z.array(z.number()).optional() }),
    responses: { 200: z.object({ items: z.array(User), nextCursor: z.string().nullable() }) },
  },
  pay: { ...post('/payments', z.object({ workMs: z.number() })), idempotencyKey: true },
  items: Object.fromEntries(
    Object.entries(itemLists).map(([name, schema]) => [name, post(`/items/${name}`, schema)]),
  ),
  thread: { ...post('/thread', Thread), errors: 'problem' },
  members: post('/members', z.object({ ids: z.array(z.string()) })),
  picture: {
    ...post('/pictures', z.object({ picture: z.file() })),
    contentType: 'multipart/form-data',
    idempotencyKey: true,
    responses: { 200: c.otherResponse({ contentType: 'image/png', body: c.type<Blob>() }) },
  },
  feed: { method: 'GET', path: '/feed', responses: { 200: eventStream(User) } },
});

export const webhooks = c.router({ deliver: post('/hooks/:tenant', z.object({})) });

export const sockets = c.router({
  chat: {
    type: 'websocket',
    path: '/chat',
    clientMessages: { save: itemLists.zod4, flood: z.number() },
    serverMessages: { saved: User, tick: z.number() },
  },
});

export const Account = reactiveContract({
  name: 'Account',
  intent: "Show the caller's account",
  params: { id: 'string' },
  input: { note: 'string' },
  shape: { owner: { name: 'string' }, changes: 'number' },
  reactivity: { realtime: ['owner', 'changes'] },
});
