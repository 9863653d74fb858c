import type { SchemaInputOrType, SchemaOutputOrType } from '@tenon/schema';
import type { RouteLike, SocketLike } from '../contract/route';
import type { CallArgs } from '../types/client-request';
import type { BackOff } from './back-off';

/** The options of `initSocketClient`. */
export interface SocketClientOptions {
  /** Put in front of each path. `http` becomes `ws`; in a browser it may be empty or relative. */
  baseUrl: string;
  /** Default: the global one. On Node 20, give that of the `ws` package. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- each has its own third parameter
  WebSocket?: new (url: string, protocols: string[], options?: any) => object;
  /** Writes each query value as JSON. The server needs the same option. */
  jsonQuery?: boolean;
  /** How to reconnect, and how many times in a row (default: for ever). `false` turns it off. */
  reconnect?: boolean | (BackOff & { retries?: number });
  /** How many messages may wait for the connection to open. Default 1,000. */
  maxQueued?: number;
  /**
   * The total size of the messages that may wait in each direction: for the connection, for the
   * network or for an asynchronous schema. Default 64 MiB.
   */
  maxBufferedBytes?: number;
  /** The subprotocols to offer. Give `[]` for a server that is not Tenon's and picks none. */
  protocols?: readonly string[];
}

/** How a connection ended. */
export interface SocketClosure {
  code: number;
  reason: string;
}

type DataArgument<T> = undefined extends T ? [data?: T] : [data: T];

/** What both ends of a connection have, given the schemas of what it sends and receives. */
export interface SocketMessaging<TSent, TReceived> {
  /** Validates a message and sends it. Messages leave in the order of the calls. */
  send: <E extends keyof TSent & string>(
    event: E,
    ...data: DataArgument<SchemaInputOrType<TSent[E]>>
  ) => void;
  /** Listens for valid messages of one event. Gives a function that stops listening. */
  on: <E extends keyof TReceived & string>(
    event: E,
    listener: (data: SchemaOutputOrType<TReceived[E]>) => unknown,
  ) => () => void;
  /** Closes for good, after the messages already sent. The code is 1000 unless given. */
  close: (code?: number, reason?: string) => void;
}

/** The part of a WebSocket route that connections are typed by. */
export type SocketRouteLike = { path: string; clientMessages: unknown; serverMessages: unknown };

/** A client's connection to one route, which lasts through reconnections. */
export interface SocketConnection<R extends SocketRouteLike> extends SocketMessaging<
  R['clientMessages'],
  R['serverMessages']
> {
  /** `'connecting'` includes the wait before a reconnection; `'closed'` is final. */
  readonly state: 'connecting' | 'open' | 'closed';
  /** Hears each time the connection opens, after the queued messages have left. */
  onOpen: (listener: () => unknown) => () => void;
  /** Hears each time the connection closes or fails to open. */
  onClose: (
    listener: (closure: SocketClosure & { reconnecting: boolean }) => unknown,
  ) => () => void;
  /** Hears of bad messages either way, refusals and failed listeners. Default `console.error`. */
  onError: (listener: (error: Error) => unknown) => () => void;
}

/** What `connect` takes. Headers are optional, since a browser sends its own and no others. */
export type SocketConnectArgs<R extends { path: string }> =
  CallArgs<R, string, unknown> extends infer Args
    ? { [K in keyof Args as Exclude<K, 'extraHeaders'>]: Args[K] } & {
        /** Headers outside the contract. */
        extraHeaders?: Record<string, string | undefined>;
      }
    : never;

type Connect<TArgs, TConnection> = {} extends TArgs
  ? (args?: TArgs | (() => TArgs)) => TConnection
  : (args: TArgs | (() => TArgs)) => TConnection;

/** What `initSocketClient` returns: the contract's tree, with `connect` for each WebSocket route. */
export type SocketClient<T> = {
  [K in keyof T as T[K] extends RouteLike ? never : K]: T[K] extends SocketLike & SocketRouteLike
    ? {
        /** Opens a connection. A function is asked again for each attempt, as for a fresh token. */
        connect: Connect<SocketConnectArgs<T[K]>, SocketConnection<T[K]>>;
      }
    : SocketClient<T[K]>;
};
