import { getCompleteUrl } from '../client/build-url';
import type { WebSocketRoute } from '../contract/route';
import { toText } from '../wire/text';
import { ACCEPTED_PROTOCOL, REFUSED_PROTOCOL } from './protocol';
import type { SocketClientOptions } from './types';

type Values = Record<string, unknown>;

export interface ConnectArgs {
  params?: Values;
  query?: unknown;
  headers?: Values;
  extraHeaders?: Values;
}

function socketUrl(address: string): string {
  const base = globalThis.location?.href;
  if (!base && !/^(http|ws)s?:\/\//i.test(address)) {
    throw new TypeError(
      'Outside a browser, baseUrl must start with ws://, wss://, http:// or https://',
    );
  }
  return new URL(address, base).href.replace(/^http/, 'ws');
}

/** Starts one handshake, in the way that this `WebSocket` takes headers. */
export function openSocket(
  route: WebSocketRoute,
  options: SocketClientOptions,
  args: ConnectArgs = {},
): WebSocket {
  const Socket = options.WebSocket ?? globalThis.WebSocket;
  if (!Socket) {
    throw new TypeError(
      'There is no global WebSocket here. Give initSocketClient the `WebSocket` of the ws package.',
    );
  }
  const { baseUrl, jsonQuery } = options;
  const url = socketUrl(getCompleteUrl(args.query, baseUrl, args.params, route, jsonQuery));
  const protocols = [...(options.protocols ?? [ACCEPTED_PROTOCOL, REFUSED_PROTOCOL])];
  const given = Object.entries({ ...args.extraHeaders, ...args.headers })
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => [name, toText(value)]);
  if (!given.length) return new Socket(url, protocols) as WebSocket;

  const headers: unknown = Object.fromEntries(given);
  const Custom = Socket as new (...args: unknown[]) => WebSocket;
  const isLikeWs =
    'terminate' in Socket.prototype || globalThis.navigator?.product === 'ReactNative';
  if (isLikeWs || Socket !== globalThis.WebSocket) return new Custom(url, protocols, { headers });
  const { process } = globalThis as { process?: { versions?: { node?: string } } };
  if (process?.versions?.node) return new Custom(url, { protocols, headers });
  throw new TypeError(
    `A browser cannot add headers to a WebSocket. Send them to ${route.path} in a cookie or the query.`,
  );
}
