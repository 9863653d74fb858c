import { createServer } from 'node:http';
import compression from 'compression';
import express5 from 'express';
import express4 from 'express4';
import { createExpressEndpoints } from 'tenon-rest/express';
import { listen } from '../host';
import { describeConformance } from '../suite';

for (const [version, express] of Object.entries({ 4: express4, 5: express5 })) {
  for (const hasMiddleware of [false, true]) {
    describeConformance({
      name: `Express ${version}${hasMiddleware ? ' behind parsers and compression' : ''}`,
      invalidBody: 'first',
      lacks: [
        'own routing',
        'own 500',
        ...(hasMiddleware ? (['own body parsing', 'raw body'] as const) : []),
      ],
      start({ contract, router, options, prefix = '/' }) {
        const app = express();
        if (hasMiddleware) {
          app.use(compression({ threshold: 0 }));
          app.use(express.json({ limit: '1mb' }));
          app.use(express.urlencoded({ extended: true, limit: '1mb' }));
        }
        const mounted = express.Router({ mergeParams: true });
        createExpressEndpoints(contract, router, mounted, options);
        return listen(createServer(app.use(prefix, mounted)));
      },
    });
  }
}
