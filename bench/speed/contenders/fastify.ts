import { initServer as initTsRest } from '@ts-rest/fastify';
import fastify, { type FastifyInstance } from 'fastify';
import { initServer } from 'tenon-rest/fastify';
import type { Contender, Contenders } from '../contender';
import {
  addItem,
  contractOf,
  Draft,
  getItem,
  Item,
  Params,
  Query,
  resources,
  routerOf,
} from '../workload';

const serving =
  (register: (app: FastifyInstance, routes: number) => void): Contender =>
  async (routes) => {
    const app = fastify();
    register(app, routes);
    await app.ready();
    return { server: app.server };
  };

const options = { responseValidation: true };

export const contenders: Contenders = {
  tenon: serving((app, routes) =>
    initServer().registerRouter(contractOf(routes), routerOf(routes), app, options),
  ),
  tsRest: serving((app, routes) =>
    initTsRest().registerRouter(contractOf(routes), routerOf(routes), app as never, options),
  ),
  byHand: serving((app, routes) => {
    app.setErrorHandler((_error, _request, reply) => reply.code(400).send());
    for (const path of resources(routes)) {
      app.get(`${path}/:id`, async ({ params, query }) =>
        Item.parse(await getItem(Params.parse(params), Query.parse(query))),
      );
      app.post(path, async ({ body }, reply) => {
        reply.code(201);
        return Item.parse(await addItem(Draft.parse(body)));
      });
    }
  }),
};
