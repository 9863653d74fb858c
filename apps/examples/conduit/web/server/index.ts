import type { IncomingMessage, ServerResponse } from 'node:http';
import { extname } from 'node:path';
import { matchPlace } from '../src/places';
import { loadBundle } from './bundle';

const PAGE = 'index.html';

const contentTypes: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.svg': 'image/svg+xml',
};

let bundle: Promise<Map<string, Buffer>> | undefined;

function fileFor({ method, url = '' }: IncomingMessage): string | undefined {
  if (method !== 'GET' && method !== 'HEAD') return undefined;
  const path = url.split('?')[0]!;
  return matchPlace(path) ? PAGE : /^\/assets\/([^/]+)$/.exec(path)?.[1];
}

function sendFile(response: ServerResponse, name: string, content: Buffer): void {
  response.writeHead(200, {
    'content-type': contentTypes[extname(name)] ?? 'application/octet-stream',
    'content-length': content.length,
    // An asset has a hash of its content in its name.
    'cache-control': name === PAGE ? 'no-cache' : 'public, max-age=31536000, immutable',
    'content-security-policy': "default-src 'self'; base-uri 'none'; frame-ancestors 'none'",
    'x-content-type-options': 'nosniff',
  });
  response.end(content);
}

/**
 * Answers for the front end's pages and assets, and passes any other request to `next`. The first
 * such request builds the front end, so a server that is used only for its API never waits for Vite.
 */
export function frontEnd(
  request: IncomingMessage,
  response: ServerResponse,
  next: () => void,
): void {
  const name = fileFor(request);
  if (!name) return next();
  (bundle ??= loadBundle()).then(
    (files) => (files.has(name) ? sendFile(response, name, files.get(name)!) : next()),
    (error: unknown) => {
      bundle = undefined;
      console.error('Conduit cannot build its front end:', error);
      response.writeHead(500, { 'content-type': 'text/plain; charset=utf-8' });
      response.end("The front end could not be built. The server's log says why.");
    },
  );
}
