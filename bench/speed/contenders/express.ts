import { createServer } from 'node:http';
import { createExpressEndpoints as createTsRestEndpoints } from '@ts-rest/express';
import express, { type ErrorRequestHandler, type Express } from 'express';
import { createExpressEndpoints } from 'tenon-rest/express';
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
  (register: (app: Express, routes: number) => void): Contender =>
  (routes) => {
    const app = express().use(express.json());
    register(app, routes);
    return { server: createServer(app) };
  };

const options = { responseValidation: true };
const refuse: ErrorRequestHandler = (_error, _req, res, _next) => void res.status(400).end();

export const contenders: Contenders = {
  tenon: serving((app, routes) =>
    createExpressEndpoints(contractOf(routes), routerOf(routes), app, options),
  ),
  tsRest: serving((app, routes) =>
    createTsRestEndpoints(contractOf(routes), routerOf(routes), app, options),
  ),
  byHand: serving((app, routes) => {
    for (const path of resources(routes)) {
      app.get(`${path}/:id`, async (req, res) => {
        res.json(Item.parse(await getItem(Params.parse(req.params), Query.parse(req.query))));
      });
      app.post(path, async (req, res) => {
        res.status(201).json(Item.parse(await addItem(Draft.parse(req.body))));
      });
    }
    app.use(refuse);
  }),
};
