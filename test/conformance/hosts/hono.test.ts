import { createServer } from 'node:http';
import { getRequestListener } from '@hono/node-server';
import { getConnInfo } from '@hono/node-server/conninfo';
import { Hono } from 'hono';
import { createHonoMiddleware } from 'tenon-rest/hono';
import { listen } from '../host';
import { describeConformance } from '../suite';

describeConformance({
  name: 'Hono',
  invalidBody: 'described',
  lacks: ['own routing', 'own 500'],
  start({ contract, router, options, prefix }) {
    const app = new Hono({ strict: false });
    app.use(createHonoMiddleware(contract, router, { ...options, basePath: prefix, getConnInfo }));
    return listen(createServer(getRequestListener(app.fetch)));
  },
});
