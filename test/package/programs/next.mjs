// Serves the built application, and calls the route under the prefix given as the argument.
import { createServer } from 'node:http';
import next from 'next';
import { call } from './validated.mjs';

const app = next({ dir: 'next-app', quiet: true });
await app.prepare();
const server = createServer(app.getRequestHandler());
server.listen(0, '127.0.0.1', () =>
  call(`http://127.0.0.1:${server.address().port}${process.argv[2]}`),
);
