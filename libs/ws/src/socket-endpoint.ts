import {
  ACCEPTED_PROTOCOL,
  isAppRoute,
  isWebSocketRoute,
  MessageCodec,
  type ContractRouter,
  type WebSocketRoute,
} from '@tenon/core';
import { compileValidator } from '@tenon/schema';
import {
  checkSocketRoute,
  compilePartsValidator,
  planQuery,
  resolveLimits,
  type QueryPlan,
  type ResolvedLimits,
} from '@tenon/server';
import { WebSocketServer } from 'ws';
import type { SocketOptions } from './types';

/** A WebSocket route with its handler, compiled once. */
export interface SocketEndpoint {
  name: string;
  route: WebSocketRoute;
  handler: (socket: object) => unknown;
  limits: ResolvedLimits;
  query: QueryPlan;
  validate: ReturnType<typeof compilePartsValidator>;
  sent: MessageCodec;
  received: MessageCodec;
  /** One for each route, since the largest message is a setting of the whole server in `ws`. */
  upgrader: WebSocketServer;
}

function compile(
  name: string,
  route: WebSocketRoute,
  handler: SocketEndpoint['handler'],
  options: SocketOptions,
): SocketEndpoint {
  checkSocketRoute(route);
  const limits = resolveLimits(options.limits, route.limits);
  const query = planQuery(route, { jsonQuery: options.jsonQuery, limits });
  return {
    name,
    route,
    handler,
    limits,
    query,
    validate: compilePartsValidator(route, query.coerce, { issues: limits.issues }),
    sent: new MessageCodec(route, 'server'),
    received: new MessageCodec(route, 'client', (schema) =>
      compileValidator(schema, limits.issues),
    ),
    upgrader: new WebSocketServer({
      noServer: true,
      clientTracking: false,
      // `ws` keeps it in 32 bits, and takes 0 for no limit.
      maxPayload: Math.min(Math.max(limits.bodyBytes, 1), 2 ** 31 - 1),
      handleProtocols: (offered) =>
        offered.has(ACCEPTED_PROTOCOL) ? ACCEPTED_PROTOCOL : ([...offered][0] ?? false),
    }),
  };
}

/** Pairs each handler with its route. A contract may be served in parts, as over HTTP. */
export function compileEndpoints(
  contract: ContractRouter,
  router: object,
  options: SocketOptions,
  prefix = '',
): SocketEndpoint[] {
  return Object.entries(router).flatMap(([key, node]: [string, unknown]) => {
    const name = prefix + key;
    const declared = Object.hasOwn(contract, key) ? contract[key] : undefined;
    if (node === undefined) return [];
    if (!declared || isAppRoute(declared)) {
      throw new TypeError(
        `The router has "${name}", but the contract has no WebSocket route there`,
      );
    }
    if (isWebSocketRoute(declared)) {
      if (typeof node !== 'function')
        throw new TypeError(`The handler of "${name}" must be a function`);
      return compile(name, declared, node as SocketEndpoint['handler'], options);
    }
    if (typeof node !== 'object' || !node) {
      throw new TypeError(`"${name}" is a group of routes, which needs an object of handlers`);
    }
    return compileEndpoints(declared, node, options, `${name}.`);
  });
}
