import { createServer } from 'node:http';
import { createNodeHandler } from 'tenon-rest/node';
import { listen } from '../host';
import { describeConformance } from '../suite';

describeConformance({
  name: 'Node',
  invalidBody: 'described',
  start: ({ contract, router, options, prefix }) =>
    listen(
      createServer(
        createNodeHandler(contract, router, { ...options, basePath: prefix, onError: () => {} }),
      ),
    ),
});
