import { isWebSocketRoute, mapRoutes, type ContractRouter } from '@tenon/core';
import type { ContractDef } from './contract';
import type { ContractPlugin, WebSocketPlugin } from './plugin';
import type { ApplyPlugins } from './registry';

/** Collects plugins. Each step gives a new builder, so one may be the start of several. */
export interface ContractBuilder<
  C extends ContractDef,
  Ps extends readonly ContractPlugin[] = [],
  Ws extends readonly WebSocketPlugin[] = [],
> {
  /** Adds a plugin for HTTP routes. Where two add the same member, the later wins. */
  use<P extends ContractPlugin>(plugin: P): ContractBuilder<C, [...Ps, P], Ws>;
  /** Adds a plugin for WebSocket routes. */
  useWebSocket<W extends WebSocketPlugin>(plugin: W): ContractBuilder<C, Ps, [...Ws, W]>;
  /** Runs each plugin once for each route. */
  build(): ApplyPlugins<C, Ps, Ws>;
}

function checked<P extends { name: string }>(plugin: P, hook: keyof P & string): P {
  if (typeof plugin?.[hook] === 'function') return plugin;
  throw new TypeError(
    `The plugin "${plugin?.name}" has no "${hook}" function. Give HTTP plugins to use(), and WebSocket plugins to useWebSocket().`,
  );
}

const builder = (
  contract: ContractRouter,
  http: ContractPlugin[],
  sockets: WebSocketPlugin[],
): Record<keyof ContractBuilder<ContractDef>, unknown> => ({
  use: (plugin: ContractPlugin) => builder(contract, [...http, checked(plugin, 'route')], sockets),
  useWebSocket: (plugin: WebSocketPlugin) =>
    builder(contract, http, [...sockets, checked(plugin, 'websocket')]),
  build: () =>
    mapRoutes(contract, (route) =>
      Object.assign(
        {},
        ...(isWebSocketRoute(route)
          ? sockets.map((plugin) => plugin.websocket(route))
          : http.map((plugin) => plugin.route(route))),
      ),
    ),
});

/** Starts to add plugins to a contract, from `createContract` or `c.router`. */
export function initContract<C extends ContractDef>(contract: C): ContractBuilder<C> {
  if (typeof contract !== 'object' || !contract) {
    throw new TypeError(
      'This initContract takes a contract. The one that gives `c` is in "tenon-rest".',
    );
  }
  return builder(contract as ContractRouter, [], []) as ContractBuilder<C>;
}
