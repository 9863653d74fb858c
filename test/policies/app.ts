// The policies as every host of the conformance suite serves them, the edge included.
import { initContract } from 'tenon-rest';
import {
  cors,
  cursors,
  deprecation,
  etag,
  idempotency,
  rateLimit,
  requestId,
  verifyWebhook,
} from 'tenon-rest/policies';
import { implement } from 'tenon-rest/server';
import { z } from 'zod';
import { note, opened } from '../conformance/apps/observe';

const c = initContract();

export const ORIGIN = 'https://app.example';
export const WEBHOOK_SECRET = `whsec_${btoa('a secret that only tests know.')}`;

const Order = z.object({
  reply: z.enum(['json', 'text', 'bytes', 'blob', 'empty', 'failure', 'stream', 'large']),
  waits: z.boolean().optional(),
  throws: z.boolean().optional(),
});

export const policiesContract = c.router(
  {
    order: {
      method: 'POST',
      path: '/orders/:id',
      idempotencyKey: true,
      body: Order,
      responses: {
        200: c.otherResponse({ contentType: 'text/plain', body: z.string() }),
        201: c.type<unknown>(),
        202: c.otherResponse({ contentType: 'application/octet-stream', body: c.type<unknown>() }),
        204: c.noBody(),
        503: c.type<unknown>(),
      },
    },
    upload: {
      method: 'POST',
      path: '/uploads/:id',
      idempotencyKey: true,
      contentType: 'multipart/form-data',
      body: z.object({ file: z.file() }),
      responses: { 201: z.string() },
    },
    byKey: { method: 'GET', path: '/by-key/:id', responses: { 200: z.string() } },
    byPeer: { method: 'GET', path: '/by-peer', responses: { 200: z.string() } },
    old: {
      method: 'GET',
      path: '/old',
      deprecatedAt: '2023-06-30T23:59:59Z',
      sunset: '2024-06-30T23:59:59Z',
      query: z.object({ throws: z.boolean().optional() }),
      responses: { 200: z.string() },
    },
    notes: {
      get: { method: 'GET', path: '/notes/:id', responses: { 200: z.string() } },
      put: {
        method: 'PUT',
        path: '/notes/:id',
        body: z.object({}),
        responses: { 204: c.noBody() },
      },
    },
    hook: {
      method: 'POST',
      path: '/hooks',
      body: z.object({ n: z.number() }),
      responses: { 200: z.number() },
    },
    list: {
      method: 'GET',
      path: '/list',
      query: z.object({ cursor: z.string().optional() }),
      responses: {
        200: z.object({ items: z.array(z.number()), nextCursor: z.string().nullable() }),
      },
    },
  },
  { pathPrefix: '/policies', errors: 'problem' },
);

const versions = new Map<string, number>();
const listCursors = cursors(z.number(), { secret: 'a secret that only tests know' });

/** Each is different every time, so only a replay can equal it. */
function replyOf(kind: z.infer<typeof Order>['reply']) {
  const unique = crypto.randomUUID();
  const bytes = crypto.getRandomValues(new Uint8Array(300));
  return {
    json: { status: 201, body: { z: unique, 1: new Date(), text: 'é\u2028😀\ud800', none: null } },
    text: { status: 200, body: `\ufeffé "${unique}"\n` },
    bytes: { status: 202, body: bytes },
    blob: { status: 202, body: new Blob([bytes], { type: 'image/png' }) },
    empty: { status: 204, body: undefined },
    failure: { status: 503, body: unique },
    stream: { status: 202, body: new Blob([bytes]).stream() },
    large: { status: 200, body: unique.repeat(100) },
  }[kind];
}

const only = policiesContract;

export const policiesRouter = implement(policiesContract)
  .use(cors({ origin: [ORIGIN], credentials: true, exposeHeaders: ['etag'] }))
  .use(requestId())
  .use(idempotency({ maxReplyBytes: 1000 }))
  .use(deprecation({ link: 'https://docs.example/old' }))
  .use(
    etag({
      version: ({ route, params }) =>
        route.path.includes('/notes/') ? (versions.get(params.id!) ?? 1) : undefined,
    }),
  )
  .router({
    async order({ params: { id }, body }) {
      note(id, 'ran');
      if (body.waits) await opened(id);
      if (body.throws) throw new Error('The handler failed');
      const cookies = [
        `a=${crypto.randomUUID()}; Expires=Wed, 21 Oct 2099 07:28:00 GMT`,
        'b=2; HttpOnly',
      ];
      return { ...replyOf(body.reply), headers: { 'set-cookie': cookies, 'x-order': id } } as never;
    },
    async upload({ params, body }) {
      note(params.id, 'ran');
      return { status: 201, body: await body.file.text() };
    },
    byKey: implement(only.byKey)
      .use(
        rateLimit({ name: 'burst', limit: 2, windowMs: 600_000, key: ({ params }) => params.id }),
      )
      .use(rateLimit({ limit: 50, windowMs: 3_600_000, key: ({ params }) => params.id }))
      .router(() => ({ status: 200, body: 'admitted' })),
    byPeer: implement(only.byPeer)
      .use(rateLimit({ limit: 1e6, windowMs: 3_600_000 }))
      .router(() => ({ status: 200, body: 'admitted' })),
    old({ query, context }) {
      if (query.throws) throw new Error('The handler failed');
      return { status: 200, body: context.requestId };
    },
    notes: {
      get: () => ({ status: 200, body: 'a note', headers: { 'cache-control': 'no-cache' } }),
      put({ params: { id } }) {
        versions.set(id, (versions.get(id) ?? 1) + 1);
        return { status: 204, body: undefined };
      },
    },
    hook: implement(only.hook)
      .use(verifyWebhook({ secret: WEBHOOK_SECRET }))
      .router(({ context, body }) => {
        note(context.webhook.id, 'ran');
        return { status: 200, body: body.n };
      }),
    async list({ query }) {
      const after = (await listCursors.decode(query.cursor)) ?? 0;
      const rows = [1, 2, 3, 4, 5].filter((row) => row > after).slice(0, 3);
      return { status: 200, body: await listCursors.page(rows, 2, (last) => last) };
    },
  });
