import type { IncomingMessage, Server as HttpServer } from 'node:http';
import type { Server } from 'node:net';
import type { Duplex } from 'node:stream';
import { refuse, type Upgrade } from './refuse';

/** Marks Tenon's listeners, from any copy of the package, with the test of what each takes. */
const CLAIMS = Symbol.for('tenon.claimsUpgrade');

/** How many headers Node keeps when `maxHeadersCount` is not set. */
const DEFAULT_MAX_HEADERS = 1000;

type Listener = { [CLAIMS]?: (req: IncomingMessage) => unknown };

const asksForWebSocket = (req: IncomingMessage): boolean =>
  req.headers.upgrade?.toLowerCase() === 'websocket';

/**
 * With no `upgrade` listener, Node serves a request that offers another protocol as an ordinary one,
 * and clients that offer `h2c` count on it. So the server gets the request again, without the offer.
 */
function serveAsHttp(server: Server, upgrade: Upgrade): void {
  const { req, socket, head } = upgrade;
  // Node drops the headers past its limit, and without its length a body would be read as a request.
  const maxHeaders = (server as HttpServer).maxHeadersCount ?? DEFAULT_MAX_HEADERS;
  if (maxHeaders > 0 && req.rawHeaders.length >= 2 * maxHeaders) {
    return refuse(upgrade, { status: 431, message: 'Request Header Fields Too Large' });
  }
  const lines = [`${req.method} ${req.url} HTTP/${req.httpVersion}`];
  for (let index = 0; index < req.rawHeaders.length; index += 2) {
    const name = req.rawHeaders[index]!;
    if (name.toLowerCase() !== 'upgrade') lines.push(`${name}: ${req.rawHeaders[index + 1]}`);
  }
  socket.unshift(Buffer.concat([Buffer.from(`${lines.join('\r\n')}\r\n\r\n`, 'latin1'), head]));
  server.emit('encrypted' in socket ? 'secureConnection' : 'connection', socket);
}

/**
 * Takes the WebSocket requests that `find` knows, and leaves the rest to other listeners. If all of
 * those are Tenon's and none wants a request, the first answers it. Gives a function that stops.
 */
export function claimUpgrades<T>(
  server: Server,
  find: (req: IncomingMessage) => T | undefined,
  take: (upgrade: Upgrade, found: T) => void,
): () => void {
  const claims = (req: IncomingMessage): T | undefined =>
    asksForWebSocket(req) ? find(req) : undefined;

  function listener(req: IncomingMessage, socket: Duplex, head: Buffer): void {
    const listeners = server.listeners('upgrade') as Listener[];
    const taker = listeners.find((other) => other[CLAIMS]?.(req));
    const upgrade = { req, socket, head };
    if (taker === listener) return take(upgrade, claims(req)!);
    if (taker || listeners[0] !== listener || !listeners.every((other) => other[CLAIMS])) return;
    if (asksForWebSocket(req)) refuse(upgrade, { status: 404, message: 'Not Found' });
    else serveAsHttp(server, upgrade);
  }
  listener[CLAIMS] = claims;
  server.on('upgrade', listener);
  return () => void server.off('upgrade', listener);
}
