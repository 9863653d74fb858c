import { createServer } from 'node:http';
import express from 'express';
import { createExpressEndpoints } from 'tenon-rest/express';
import { cardRoutes } from '../card/routes';
import { contract } from '../contract';
import { createPages } from '../pages';
import { frontEnd } from '../web/server';
import { listen, type Serve } from './host';

export const serve: Serve = ({ router, cards }, port) => {
  const app = express().disable('x-powered-by');
  // There is no `express.json()`: Tenon reads the bodies that the contract declares.
  createExpressEndpoints(contract, router, app, { logInitialization: false });
  createExpressEndpoints(cardRoutes, cards.router, app, { logInitialization: false });
  for (const { path, contentType, body } of createPages()) {
    app.get(path, (_request, response) => void response.type(contentType).send(body));
  }
  app.use(frontEnd);
  return listen(createServer(app), port);
};
