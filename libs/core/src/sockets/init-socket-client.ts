import { isWebSocketRoute, type ContractRouter, type WebSocketRoute } from '../contract/route';
import { mapRoutes } from '../contract/walk';
import { checkBackOff, checkRange } from './back-off';
import { ClientConnection } from './client-connection';
import { MessageCodec } from './message-codec';
import { openSocket, type ConnectArgs } from './open-socket';
import type { SocketClient, SocketClientOptions } from './types';

function connector(route: WebSocketRoute, options: SocketClientOptions): object {
  const sent = new MessageCodec(route, 'client');
  const received = new MessageCodec(route, 'server');
  return {
    connect: (args?: ConnectArgs | (() => ConnectArgs)) =>
      new ClientConnection({
        ...options,
        path: route.path,
        sent,
        received,
        open: () => openSocket(route, options, typeof args === 'function' ? args() : args),
      }),
  };
}

/** A typed WebSocket client: the contract's tree, with `connect` for each WebSocket route. */
export function initSocketClient<T extends ContractRouter>(
  contract: T,
  options: SocketClientOptions,
): SocketClient<T> {
  if (typeof options?.baseUrl !== 'string') throw new TypeError('initSocketClient needs a baseUrl');
  const { reconnect = true, maxQueued } = options;
  checkRange('maxQueued', maxQueued, 0);
  checkRange('maxBufferedBytes', options.maxBufferedBytes, 0);
  if (typeof reconnect !== 'boolean') {
    checkBackOff('reconnect', reconnect);
    checkRange('reconnect.retries', reconnect.retries, 0);
  }
  return mapRoutes(contract, (route) =>
    isWebSocketRoute(route) ? connector(route, options) : undefined,
  ) as SocketClient<T>;
}
