// `npm start [-- HOST]` serves Conduit until SIGINT or SIGTERM.
import { createConduit } from './conduit';
import { readConfig } from './config';
import type { Serve } from './hosts/host';
import { errorCode, StartupError } from './startup-error';

/** Only the chosen host's framework is loaded. */
const hosts: Record<string, () => Promise<{ serve: Serve }>> = {
  express: () => import('./hosts/express'),
  fastify: () => import('./hosts/fastify'),
  nest: () => import('./hosts/nest'),
  next: () => import('./hosts/next'),
};

async function loadHost(name: string): Promise<Serve> {
  if (Object.hasOwn(hosts, name)) return (await hosts[name]!()).serve;
  throw new StartupError(
    `There is no host "${name}". Choose from: ${Object.keys(hosts).join(', ')}.`,
  );
}

async function run(host: string): Promise<void> {
  // Listening from the start means that a signal never cuts the database's first run short.
  const stopped = new Promise((resolve) => process.on('SIGINT', resolve).on('SIGTERM', resolve));
  const { port, ...config } = readConfig(process.env);
  const serve = await loadHost(host);
  const conduit = await createConduit(config);
  try {
    const server = await serve(conduit, port).catch((error: unknown) => {
      if (errorCode(error) !== 'EADDRINUSE') throw error;
      throw new StartupError(`Port ${port} is in use. Set PORT to another.`);
    });
    console.log(
      [
        `Conduit is running on ${host}.`,
        `  App      ${server.url}/`,
        `  API      ${server.url}/api  (try ${server.url}/api/articles)`,
        `  Docs     ${server.url}/docs`,
        `  OpenAPI  ${server.url}/openapi.json`,
      ].join('\n'),
    );
    await stopped;
    await server.close();
  } finally {
    await conduit.close();
  }
}

try {
  await run(process.argv[2] ?? 'express');
} catch (error) {
  // What the system refuses (a folder, a port) explains itself too. A bug keeps its stack.
  const explained = error instanceof StartupError || (error instanceof Error && 'syscall' in error);
  console.error(explained ? `Conduit cannot start: ${error.message}` : error);
  process.exitCode = 1;
}
