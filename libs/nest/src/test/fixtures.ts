import {
  Controller,
  Injectable,
  type CanActivate,
  type INestApplication,
  type ModuleMetadata,
} from '@nestjs/common';
import { ExpressAdapter } from '@nestjs/platform-express';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { Test } from '@nestjs/testing';
import { map } from 'rxjs';
import { initContract } from 'tenon-rest';
import { onTestFinished } from 'vitest';
import { z } from 'zod';

export const c = initContract();

export const responses = { 200: z.any(), 404: z.object({ missing: z.string() }) };

export const contract = c.router({
  get: {
    method: 'GET',
    path: '/posts/:id',
    query: z.object({ n: z.number().optional() }),
    responses,
  },
  add: { method: 'POST', path: '/posts', body: z.object({ title: z.string() }), responses },
});

export const routeAt = (path: string, fields: object = {}): any => ({
  method: 'GET',
  path,
  responses,
  ...fields,
});

export const echo = async ({ params, query, body }: any) => ({
  status: 200 as const,
  body: { params: { ...params }, query, body },
});

export const router = { get: echo, add: echo };

export const json = (body: unknown, type = 'application/json') => ({
  method: 'POST',
  headers: { 'content-type': type },
  body: JSON.stringify(body),
});

export class Deny implements CanActivate {
  canActivate = () => false;
}
Injectable()(Deny);

export const wrapping = {
  intercept: (_context: unknown, next: any) => next.handle().pipe(map((data) => ({ data }))),
};

export function starter(adapter: () => any) {
  return async (metadata: ModuleMetadata, configure?: (app: INestApplication) => unknown) => {
    const module = await Test.createTestingModule(metadata).compile();
    const app = module.createNestApplication(adapter(), {
      logger: false,
      forceCloseConnections: true,
    });
    onTestFinished(() => app.close());
    await configure?.(app);
    await app.listen(0, '127.0.0.1');
    const url = await app.getUrl();
    const call = async (path: string, init?: RequestInit) => {
      const reply = await fetch(url + path, { redirect: 'manual', ...init });
      const text = await reply.text();
      const isJson = text && reply.headers.get('content-type')?.includes('json');
      return {
        status: reply.status,
        headers: Object.fromEntries(reply.headers),
        text,
        body: isJson ? JSON.parse(text) : text,
      };
    };
    return Object.assign(call, { url });
  };
}

export const startOnExpress = starter(() => new ExpressAdapter());

export const platforms = [
  { platform: 'Express', start: startOnExpress },
  {
    platform: 'Fastify',
    start: starter(() => new FastifyAdapter({ forceCloseConnections: true })),
  },
];

/** A controller with one method, and these decorators on it from top to bottom. */
export function controllerWith(
  decorators: MethodDecorator[],
  method: (...args: any[]) => unknown,
  prefix = '',
) {
  class Api {}
  const descriptor = {
    writable: true,
    configurable: true,
    value(this: unknown, ...args: unknown[]) {
      return method.apply(this, args);
    },
  };
  Object.defineProperty(Api.prototype, 'serve', descriptor);
  Object.defineProperty(
    Api.prototype,
    'serve',
    Reflect.decorate(decorators, Api.prototype, 'serve', descriptor),
  );
  Controller(prefix)(Api);
  return Api;
}
