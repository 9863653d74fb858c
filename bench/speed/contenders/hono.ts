import type { Server } from 'node:http';
import { createAdaptorServer } from '@hono/node-server';
import { zValidator } from '@hono/zod-validator';
import { Hono } from 'hono';
import type { Contenders } from '../contender';
import { addItem, Draft, getItem, Item, Params, Query, resources } from '../workload';
import { inProcess } from './fetch';

function createApp(routes: number): Hono {
  const app = new Hono();
  for (const path of resources(routes)) {
    app.get(`${path}/:id`, zValidator('param', Params), zValidator('query', Query), async (c) =>
      c.json(Item.parse(await getItem(c.req.valid('param'), c.req.valid('query')))),
    );
    app.post(path, zValidator('json', Draft), async (c) =>
      c.json(Item.parse(await addItem(c.req.valid('json'))), 201),
    );
  }
  return app;
}

export const contenders: Contenders = {
  server: (routes) => ({ server: createAdaptorServer(createApp(routes)) as Server }),
  inProcess: (routes) => inProcess(createApp(routes).fetch, routes),
};
