// One of several servers on one Redis: `server-process.ts CLIENT REDIS_URL LEDGER`.
import { randomUUID } from 'node:crypto';
import { appendFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { setTimeout } from 'node:timers/promises';
import { initContract } from 'tenon-rest';
import { createNodeHandler } from 'tenon-rest/node';
import { idempotency, rateLimit } from 'tenon-rest/policies';
import { redisStore } from 'tenon-rest/redis';
import { implement } from 'tenon-rest/server';
import { listen } from '../conformance/host';
import { clients } from './clients';

const [name, url, ledger] = process.argv.slice(2) as [keyof typeof clients, string, string];
// A slow machine must not pass for an outage.
const store = redisStore(clients[name](url).client, { timeoutMs: 30_000 });
await store.get('ready');

const c = initContract();
const responses = { 200: c.type<string>() };
const contract = c.router({
  pay: { method: 'POST', path: '/pay', idempotencyKey: true, body: c.noBody(), responses },
  limited: { method: 'GET', path: '/limited', responses },
});

const router = implement(contract)
  .use(idempotency({ store, leaseMs: 3000, onError() {} }))
  .router({
    async pay({ headers }) {
      // A file, so that the count of runs depends on neither this process nor Redis.
      appendFileSync(ledger, `${headers['idempotency-key']}\n`);
      await setTimeout(Number(`${headers.baggage}`.split('=')[1]));
      return { status: 200, body: randomUUID() };
    },
    limited: implement(contract.limited)
      .use(rateLimit({ limit: 100, windowMs: 3_600_000, store }))
      .router(() => ({ status: 200, body: 'admitted' })),
  });

console.log((await listen(createServer(createNodeHandler(contract, router)))).url);
