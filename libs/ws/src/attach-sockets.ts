import type { IncomingMessage } from 'node:http';
import type { Server } from 'node:net';
import { checkRange, LONGEST_TIMER_MS, pathOf, type ContractRouter } from '@tenon/core';
import { checkFunctions } from '@tenon/policies';
import { RouteTree, type TreeMatch } from '@tenon/server';
import { admit, type Admission } from './admit';
import { claimUpgrades } from './claim-upgrades';
import { Connection } from './connection';
import { compileEndpoints, type SocketEndpoint } from './socket-endpoint';
import { compileOriginCheck } from './origin';
import { refuse, type Denial, type Upgrade } from './refuse';
import type {
  AttachedSockets,
  ContextOf,
  SocketOptions,
  SocketRouter,
  UpgradeVerdict,
} from './types';

const UNAVAILABLE: Denial = { status: 503, message: 'Service Unavailable' };
const SERVER_ERROR: Denial = { status: 500, message: 'Server Error' };

/** Serves a contract's WebSocket routes on the Node server under any framework. */
export function attachSockets<
  T extends ContractRouter,
  TVerdict extends UpgradeVerdict = UpgradeVerdict,
>(
  server: Server,
  contract: T,
  // The indexing keeps the compiler from inferring backwards through the handlers.
  router: [SocketRouter<T, ContextOf<TVerdict>>][T extends unknown ? 0 : never],
  options: SocketOptions<TVerdict> = {},
): AttachedSockets {
  if (typeof server?.address !== 'function') {
    throw new TypeError(
      'attachSockets takes the Node server: what app.listen() returns on Express, app.server on Fastify, or app.getHttpServer() on Nest',
    );
  }
  if (typeof router !== 'object' || !router) {
    throw new TypeError('attachSockets takes an object of handlers after the contract');
  }
  const {
    pingIntervalMs = 30_000,
    handshakeTimeoutMs = 10_000,
    maxBufferedBytes = 8 * 1024 * 1024,
    onError = (error) => console.error(error),
  } = options;
  checkFunctions('attachSockets', { authorize: options.authorize, onError });
  checkRange('pingIntervalMs', pingIntervalMs, 1, LONGEST_TIMER_MS);
  checkRange('handshakeTimeoutMs', handshakeTimeoutMs, 1, LONGEST_TIMER_MS);
  checkRange('maxBufferedBytes', maxBufferedBytes, 0);
  const rules = {
    allowsOrigin: compileOriginCheck(options.allowedOrigins),
    authorize: options.authorize,
  };
  const tree = new RouteTree<SocketEndpoint>();
  const basePath = options.basePath?.replace(/\/$/, '') ?? '';
  for (const endpoint of compileEndpoints(contract, router, options)) {
    tree.add('GET', basePath + endpoint.route.path, endpoint, endpoint.name);
  }

  const connections = new Set<Connection>();
  /** For each request that is being decided on, the function that answers it. */
  const undecided = new Set<(denial: Denial) => void>();
  let heartbeat: NodeJS.Timeout | undefined;

  async function report(error: unknown, req: IncomingMessage): Promise<void> {
    try {
      await onError(error, req);
    } catch (failure) {
      console.error(failure);
    }
  }

  function accept(
    { req, socket, head }: Upgrade,
    endpoint: SocketEndpoint,
    admission: Admission,
  ): void {
    endpoint.upgrader.handleUpgrade(req, socket, head, (ws) => {
      const connection = new Connection(
        ws,
        endpoint,
        maxBufferedBytes,
        (error) => void report(error, req),
      );
      connections.add(connection);
      heartbeat ??= setInterval(
        () => connections.forEach((each) => each.ping()),
        pingIntervalMs,
      ).unref();
      ws.once('close', () => {
        connections.delete(connection);
        if (!connections.size) heartbeat = void clearInterval(heartbeat);
      });
      void connection.serve(admission);
    });
  }

  function decide(upgrade: Upgrade, match: TreeMatch<SocketEndpoint>): void {
    const { req, socket } = upgrade;
    // Node has taken its own listener off, and a reset would be an uncaught error.
    socket.on('error', () => {});
    const timer = setTimeout(() => answer(UNAVAILABLE), handshakeTimeoutMs);
    function answer(decision: Admission | Denial): void {
      if (!undecided.delete(answer)) return;
      clearTimeout(timer);
      if ('status' in decision) refuse(upgrade, decision, match.value.route);
      else accept(upgrade, match.value, decision);
    }
    undecided.add(answer);
    admit(req, match, rules)
      .catch((error: unknown) => {
        void report(error, req);
        return SERVER_ERROR;
      })
      .then(answer)
      .catch((error: unknown) => {
        // `ws` throws if another listener has upgraded the same request.
        void report(error, req);
      });
  }

  const detach = claimUpgrades(server, (req) => tree.find('GET', pathOf(req.url!)), decide);
  return {
    get size() {
      return connections.size;
    },
    async close() {
      detach();
      for (const answer of undecided) answer(UNAVAILABLE);
      await Promise.all([...connections].map((connection) => connection.shutDown()));
    },
  };
}
