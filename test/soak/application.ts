// One application with every feature. No policy is given a `scope`: the defaults are on trial.
import { setTimeout as sleep } from 'node:timers/promises';
import * as policies from 'tenon-rest/policies';
import { implementContract, serveContracts } from 'tenon-rest/reactive/server';
import { implement, type Middleware } from 'tenon-rest/server';
import { z } from 'zod';
import { Account, contract, itemLists, SECRET, WEBHOOK_SECRET, webhooks } from './contract';

/** As an ORM gives it: an instance with a private id, a secret, and a relation that leads back. */
export class UserEntity {
  readonly #id: string;
  readonly passwordHash = SECRET;
  readonly team = { members: [this] };

  constructor(readonly name: string) {
    this.#id = name;
  }

  get id() {
    return this.#id;
  }
}

const signIn: Middleware<{ viewer: UserEntity }> = ({ headers }, next) =>
  next({ viewer: new UserEntity(`${headers['x-api-key']}`) });

export function createApplication(store: policies.Store, noteRun: (id: string) => void) {
  // Redis fails on purpose.
  const stored = { store, onError() {} };
  const once = { ...stored, ttlMs: 3_600_000 };
  const notes = policies.cursors(z.number(), { secret: WEBHOOK_SECRET, name: 'notes' });
  const self = ({ context }: any) => ({ status: 200 as const, body: context.viewer });

  let changes = 0;
  const account = implementContract(Account, {
    async resolve(_params, { viewer }) {
      await sleep(5);
      return { owner: viewer, changes };
    },
    mutate: () => void changes++,
    cache: { ttl: '2s', staleWhileRevalidate: '2s' },
  });
  const reactive = serveContracts([account], {
    ...stored,
    use: [signIn, policies.rateLimit({ ...stored, limit: 100_000, windowMs: 1000 })],
  });

  const api = implement(contract)
    .use(policies.cors({ origin: ['https://app.example'] }))
    .use(policies.requestId())
    .use(policies.deprecation())
    .use(policies.rateLimit({ ...stored, limit: 100_000, windowMs: 1000 }))
    .use(signIn)
    .use(policies.idempotency(once))
    .use(policies.etag())
    .router({
      me: self,
      items: Object.fromEntries(Object.keys(itemLists).map((name) => [name, self])),
      thread: self,
      members: self,
      async notes({ query, context }) {
        const after = (await notes.decode(query.cursor)) ?? 0;
        const rows = Array.from({ length: 4 }, () => context.viewer);
        return { status: 200, body: await notes.page(rows, 3, () => after + 3) };
      },
      async pay({ body, headers, context }) {
        noteRun(`${context.viewer.id} paid ${headers['idempotency-key']}`);
        await sleep(body.workMs);
        return self({ context });
      },
      picture: ({ body }) => ({ status: 200, body: body.picture }),
      feed: ({ context, signal }) => ({
        status: 200,
        body: (async function* () {
          while (!signal.aborted) yield await sleep(1, context.viewer);
        })(),
      }),
    });

  const deliveries = implement(webhooks)
    .use(policies.verifyWebhook({ ...once, secret: WEBHOOK_SECRET }))
    .router({
      deliver({ params, context }) {
        noteRun(`${params.tenant} got ${context.webhook.id}`);
        return { status: 200, body: new UserEntity(params.tenant) };
      },
    });

  const socketRouter = {
    chat({ context, on, send, signal }: any) {
      on('save', () => send('saved', context.viewer));
      // It never waits for the peer, as a broadcast cannot.
      on('flood', async (count: number) => {
        for (let tick = 0; tick < count && !signal.aborted; tick++) {
          send('tick', tick);
          if (tick % 1000 === 0) await sleep(0);
        }
      });
    },
  };

  return {
    contract: { ...contract, ...webhooks, ...reactive.contract },
    router: { ...api, ...deliveries, ...reactive.router },
    socketRouter,
  };
}
