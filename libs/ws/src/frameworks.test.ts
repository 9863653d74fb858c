import 'reflect-metadata';
import { Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { ExpressAdapter } from '@nestjs/platform-express';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import express from 'express';
import fastify from 'fastify';
import { once } from 'node:events';
import type { Server } from 'node:http';
import { attachSockets } from 'tenon-rest/ws';
import { expect, it } from 'vitest';
import { connect, contract, echo, hostOf, refusalOf } from './test/harness';

class AppModule {}
Module({})(AppModule);

async function nest(adapter: any) {
  const app = await NestFactory.create(AppModule, adapter, { logger: false });
  await app.listen(0, '127.0.0.1');
  return { server: app.getHttpServer(), stop: () => app.close() };
}

const hosts: Record<string, () => Promise<{ server: Server; stop(): unknown }>> = {
  async Express() {
    const server = express().listen(0, '127.0.0.1');
    await once(server, 'listening');
    return { server, stop: () => once(server.close(), 'close') };
  },
  async Fastify() {
    const app = fastify();
    await app.listen({ port: 0, host: '127.0.0.1' });
    return { server: app.server, stop: () => app.close() };
  },
  'Nest on Express': () => nest(new ExpressAdapter()),
  'Nest on Fastify': () => nest(new FastifyAdapter()),
};

it.each(Object.entries(hosts))('works under %s, which then shuts down', async (_, start) => {
  const { server, stop } = await start();
  const sockets = attachSockets(server, contract, { chat: echo });
  const host = hostOf(server);
  const { socket } = connect(host, { reconnect: false });
  socket.send('say', { text: 'hi' });
  expect(await new Promise((resolve) => socket.on('say', resolve))).toEqual({ text: 'hi' });
  expect((await refusalOf(host, '/rooms/x')).status).toBe(400);
  expect(await (await fetch(`http://${host}/rooms/1`)).text()).toContain('GET');
  await sockets.close();
  await stop();
});
