import { createServer } from 'node:http';
import { bodyParser } from '@koa/bodyparser';
import Koa from 'koa';
import { createKoaMiddleware } from 'tenon-rest/koa';
import { listen } from '../host';
import { describeConformance } from '../suite';

for (const hasParser of [false, true]) {
  describeConformance({
    name: hasParser ? 'Koa behind its body parser' : 'Koa',
    invalidBody: 'described',
    lacks: [
      'own routing',
      'own 500',
      ...(hasParser ? (['own body parsing', 'charsets'] as const) : []),
    ],
    start({ contract, router, options, prefix }) {
      const app = new Koa();
      if (hasParser) app.use(bodyParser({ formLimit: '1mb' }));
      app.use(createKoaMiddleware(contract, router, { ...options, basePath: prefix }));
      return listen(createServer(app.callback()));
    },
  });
}
