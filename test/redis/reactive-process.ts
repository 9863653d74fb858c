// One of several servers on one Redis: `reactive-process.ts CLIENT REDIS_URL DATA_FILE`.
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { initContract } from 'tenon-rest';
import { createNodeHandler } from 'tenon-rest/node';
import { contract } from 'tenon-rest/reactive';
import { implementContract, serveContracts } from 'tenon-rest/reactive/server';
import { redisStore } from 'tenon-rest/redis';
import { implement } from 'tenon-rest/server';
import { listen } from '../conformance/host';
import { clients } from './clients';

const [name, url, file] = process.argv.slice(2) as [keyof typeof clients, string, string];
// A slow machine must not pass for an outage.
const store = redisStore(clients[name](url).client, { timeoutMs: 5000 });
await store.get('ready');

const Shop = contract({
  name: 'Shop',
  shape: { stock: 'number', cart: 'number', resolvedBy: 'string' },
  reactivity: { realtime: ['stock'], eventDriven: [{ field: 'cart', on: ['cart:updated'] }] },
});
const resolver = implementContract(Shop, {
  resolve: () => ({ ...JSON.parse(readFileSync(file, 'utf8')), resolvedBy: name }),
  cache: { ttl: '1h', tags: () => ['stock'] },
});
const served = serveContracts([resolver], { store, onError() {} });

const c = initContract();
const tell = { method: 'GET', path: '/tell/:what', responses: { 204: c.noBody() } } as const;
const router = {
  ...served.router,
  tell: implement(tell).router(async ({ params }) => {
    await (params.what === 'stock' ? served.invalidate('stock') : served.emit('cart:updated'));
    return { status: 204, body: undefined };
  }),
};
const handler = createNodeHandler({ ...served.contract, tell }, router);
console.log((await listen(createServer(handler))).url);
