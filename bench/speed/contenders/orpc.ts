import { createServer } from 'node:http';
import { OpenAPIHandler } from '@orpc/openapi/node';
import { os } from '@orpc/server';
import type { Contenders } from '../contender';
import { addItem, Draft, getItem, Item, Params, Query, resources } from '../workload';

const Lookup = Params.extend(Query.shape);

export const contenders: Contenders = {
  server(routes) {
    const procedures = resources(routes).map((path) => ({
      get: os
        .route({ method: 'GET', path: `${path}/{id}` })
        .input(Lookup)
        .output(Item)
        .handler(({ input }) => getItem(input, input)),
      add: os
        .route({ method: 'POST', path, successStatus: 201 })
        .input(Draft)
        .output(Item)
        .handler(({ input }) => addItem(input)),
    }));
    const handler = new OpenAPIHandler(Object.fromEntries(procedures.entries()));
    return { server: createServer((req, res) => void handler.handle(req, res)) };
  },
};
