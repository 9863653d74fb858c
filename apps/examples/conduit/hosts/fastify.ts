import fastify from 'fastify';
import { initServer } from 'tenon-rest/fastify';
import { cardRoutes } from '../card/routes';
import { contract } from '../contract';
import { createPages } from '../pages';
import { frontEnd } from '../web/server';
import { listen, type Serve } from './host';

/** A slug or an encoded name can be longer than the 100 characters that Fastify allows by default. */
const MAX_PARAM_LENGTH = 2048;

export const serve: Serve = async ({ router, cards }, port) => {
  const app = fastify({ routerOptions: { maxParamLength: MAX_PARAM_LENGTH } });
  initServer().registerRouter(contract, router, app, { logInitialization: false });
  initServer().registerRouter(cardRoutes, cards.router, app, { logInitialization: false });
  for (const { path, contentType, body } of createPages()) {
    app.get(path, (_request, reply) => reply.type(contentType).send(body));
  }
  app.addHook('onRequest', (request, reply, done) => frontEnd(request.raw, reply.raw, done));
  await app.ready();
  return listen(app.server, port);
};
