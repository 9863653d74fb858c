// Serves the application on Node, Express and Fastify, from one heap: `server-process REDIS_URL`.
import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import express from 'express';
import fastify from 'fastify';
import { Redis } from 'ioredis';
import { createExpressEndpoints } from 'tenon-rest/express';
import { initServer } from 'tenon-rest/fastify';
import { createNodeHandler } from 'tenon-rest/node';
import { redisStore } from 'tenon-rest/redis';
import { attachSockets } from 'tenon-rest/ws';
import { createApplication, UserEntity } from './application';
import { sockets } from './contract';

const tell = (message: object) => void process.send!(message);
const onError = (error: any) => tell({ error: error?.stack ?? `${error}` });

const redis = new Redis(process.argv[2]!).on('error', () => {});
const store = redisStore(redis);
const { contract, router, socketRouter }: any = createApplication(store, (ran) => tell({ ran }));
const options = { responseValidation: true };

const onExpress = express().use(express.urlencoded({ extended: true }));
createExpressEndpoints(contract, router, onExpress, options);
onExpress.use((error, _req, res, _next) => {
  // The form parser has refusals of its own.
  if (!error.expose) onError(error);
  if (!res.headersSent) res.sendStatus(error.status ?? 500);
});

const onFastify = fastify().addHook('onError', async (_request, reply, error) => {
  if (reply.statusCode >= 500 && !(error.statusCode! < 500)) onError(error);
});
initServer().registerRouter(contract, router, onFastify, options);
await onFastify.ready();

const servers: Server[] = [
  createServer(createNodeHandler(contract, router, { ...options, onError })),
  createServer(onExpress),
  onFastify.server,
];
for (const server of servers) {
  attachSockets(server, sockets, socketRouter, {
    authorize: ({ req }) => ({
      context: { viewer: new UserEntity(`${req.headers['x-api-key']}`) },
    }),
    onError,
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
}

process.on('message', () => {
  globalThis.gc!();
  tell({ heap: process.memoryUsage().heapUsed });
});
process.on('disconnect', () => process.exit());
tell({ ports: servers.map((server) => (server.address() as any).port) });
