import fastify5, { type FastifyInstance } from 'fastify';
import fastify4 from 'fastify4';
import { initContract } from 'tenon-rest';
import { initServer } from 'tenon-rest/fastify';
import { onTestFinished } from 'vitest';
import { z } from 'zod';

export const c = initContract();
export const s = initServer();

function closing(create: (options: object) => unknown) {
  return (options: object = {}) => {
    const app = create({ forceCloseConnections: true, ...options }) as FastifyInstance;
    onTestFinished(() => app.close());
    return app;
  };
}

export const createApp = closing(fastify5);

export const versions = [
  { version: 4, create: closing(fastify4) },
  { version: 5, create: createApp },
];

const responses = { 200: z.any(), 403: z.object({ reason: z.string() }) };

export const contract = c.router({
  list: {
    method: 'GET',
    path: '/posts',
    query: z.object({ take: z.number().optional(), tags: z.string().array() }),
    responses,
  },
  get: { method: 'GET', path: '/posts/:id', responses },
  add: { method: 'POST', path: '/posts', body: z.object({ title: z.string() }), responses },
  remove: { method: 'DELETE', path: '/posts/:id', responses },
});

export const echo = async ({ params, query, body }: any) => ({
  status: 200 as const,
  body: { params: { ...params }, query, body },
});

export const router = { list: echo, get: echo, add: echo, remove: echo };

/** A contract of one route, named `route`. */
export const single = (route: object): any =>
  c.router({ route: { method: 'GET', path: '/', responses, ...route } as any });

export const post = (app: FastifyInstance, url: string, type: string, payload: any) =>
  app.inject({ method: 'POST', url, headers: { 'content-type': type }, payload });
