// The server that `bench/large-bodies.ts` measures, in a process of its own.
import { once } from 'node:events';
import { createServer, type RequestListener } from 'node:http';
import { createRequire } from 'node:module';
import type { AddressInfo } from 'node:net';
import type { AbstractHttpAdapter } from '@nestjs/core';
import { initContract } from 'tenon-rest';
import { implement } from 'tenon-rest/server';
import { z } from 'zod';

const CHUNK = 64 * 1024;
const require = createRequire(import.meta.url);
const c = initContract();

const contract = c.router({
  memory: { method: 'GET', path: '/memory', responses: { 200: z.number() } },
  upload: {
    method: 'POST',
    path: '/upload',
    contentType: ['application/json', 'multipart/form-data'],
    body: z.object({ name: z.string() }),
    responses: { 204: c.noBody() },
  },
  download: {
    method: 'GET',
    path: '/download/:bytes',
    pathParams: z.object({ bytes: z.number() }),
    responses: {
      200: c.otherResponse({
        contentType: 'application/octet-stream',
        body: c.type<AsyncIterable<Uint8Array>>(),
      }),
    },
  },
});

async function* chunks(bytes: number): AsyncGenerator<Uint8Array> {
  // Each is new and filled, so that any that the server keeps show in its memory.
  for (let sent = 0; sent < bytes; sent += CHUNK) yield Buffer.alloc(CHUNK, 'x');
}

const router = implement(contract).router({
  memory: () => ({ status: 200, body: process.resourceUsage().maxRSS * 1024 }),
  upload: () => ({ status: 204, body: undefined }),
  download: ({ params }) => ({ status: 200, body: chunks(params.bytes) }),
});

async function listen(listener: RequestListener): Promise<string> {
  const server = createServer(listener).listen(0, '127.0.0.1');
  await once(server, 'listening');
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

async function onExpress(name: string): Promise<string> {
  const { createExpressEndpoints } = await import('tenon-rest/express');
  const app = require(name)();
  createExpressEndpoints(contract, router, app, {});
  return listen(app);
}

async function onFastify(name: string): Promise<string> {
  const { initServer } = await import('tenon-rest/fastify');
  const app = require(name)();
  initServer().registerRouter(contract, router, app, {});
  return app.listen({ port: 0, host: '127.0.0.1' });
}

async function onNest(adapter: AbstractHttpAdapter): Promise<string> {
  const { Controller, Module } = await import('@nestjs/common');
  const { NestFactory } = await import('@nestjs/core');
  const { TsRestHandler } = await import('tenon-rest/nest');
  @Controller()
  class Api {
    @TsRestHandler(contract)
    routes(): typeof router {
      return router;
    }
  }
  @Module({ controllers: [Api] })
  class Root {}
  const app = await NestFactory.create(Root, adapter, { logger: false });
  await app.listen(0, '127.0.0.1');
  return app.getUrl();
}

export const hosts: Record<string, () => Promise<string>> = {
  node: async () => listen((await import('tenon-rest/node')).createNodeHandler(contract, router)),
  'express-4': () => onExpress('express4'),
  'express-5': () => onExpress('express'),
  'fastify-4': () => onFastify('fastify4'),
  'fastify-5': () => onFastify('fastify'),
  'nest-express': async () =>
    onNest(new (await import('@nestjs/platform-express')).ExpressAdapter()),
  'nest-fastify': async () =>
    onNest(new (await import('@nestjs/platform-fastify')).FastifyAdapter()),
};

if (process.send) process.send(await hosts[process.argv[2]!]!());
