import fastify from 'fastify';
import { initServer } from 'tenon-rest/fastify';
import { call, contract, router } from './validated.mjs';

const app = fastify();
initServer().registerRouter(contract, router, app, {});
await call(await app.listen({ port: 0, host: '127.0.0.1' }));
