import { createServer } from 'node:http';
import next from 'next';
import { createPages } from '../pages';
import { frontEnd } from '../web/server';
import { listen, LOOPBACK, type Serve } from './host';
import { provide } from './next-app/running';
import { appFolder, buildIfNeeded } from './next-build';

export const serve: Serve = async (conduit, port) => {
  process.env.NEXT_TELEMETRY_DISABLED ??= '1';
  await buildIfNeeded();
  const pages = createPages();

  // Loading a route for the first time can block for longer than the default of five seconds.
  const server = createServer({ keepAliveTimeout: 60_000 });
  const listening = await listen(server, port);
  provide({ conduit, pages, url: listening.url });
  // Next makes each request's URL from this address, which port 0 leaves open until now.
  const app = next({
    dir: appFolder,
    hostname: LOOPBACK,
    port: Number(new URL(listening.url).port),
  });
  const prepared = app.prepare();
  server.on('request', (req, res) =>
    frontEnd(req, res, () => void prepared.then(() => app.getRequestHandler()(req, res))),
  );
  await prepared.catch((error: unknown) => listening.close().then(() => Promise.reject(error)));
  return { url: listening.url, close: () => listening.close().then(() => app.close()) };
};
