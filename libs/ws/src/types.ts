import type { IncomingHttpHeaders, IncomingMessage } from 'node:http';
import type {
  Limits,
  RequestParts,
  RouteLike,
  SocketClosure,
  SocketLike,
  SocketMessaging,
  SocketRouteLike,
  WebSocketRoute,
} from '@tenon/core';
import type { MaybePromise } from '@tenon/schema';

/** What a handler gets for each connection. None of its functions throws: `onError` hears. */
export type ServerSocket<R extends SocketRouteLike, TContext = unknown> = RequestParts<
  R,
  IncomingHttpHeaders
> &
  SocketMessaging<R['serverMessages'], R['clientMessages']> & {
    /** What `authorize` gave. */
    context: TContext;
    req: IncomingMessage;
    /** Aborts when the connection has closed. */
    signal: AbortSignal;
    /** Hears of the close, even if it has already happened. */
    onClose: (listener: (closure: SocketClosure) => unknown) => () => void;
    /** Resolves when all that was sent has left the process, or the connection has closed. */
    drained: () => Promise<void>;
  };

/** Runs once for each connection to a route. */
export type SocketHandler<R extends SocketRouteLike, TContext = unknown> = (
  socket: ServerSocket<R, TContext>,
) => unknown;

type HasSockets<T> = T extends SocketLike
  ? true
  : T extends RouteLike
    ? never
    : string extends keyof T
      ? true
      : { [K in keyof T]: HasSockets<T[K]> }[keyof T];

/** A handler for each WebSocket route of a contract. */
export type SocketRouter<T, TContext = unknown> = {
  [K in keyof T as true extends HasSockets<T[K]> ? K : never]: T[K] extends SocketLike &
    SocketRouteLike
    ? SocketHandler<T[K], TContext>
    : SocketRouter<T[K], TContext>;
};

/** A request to connect, with its parts validated. */
export interface UpgradeRequest {
  route: WebSocketRoute;
  params: Record<string, unknown>;
  query: Record<string, unknown>;
  headers: IncomingHttpHeaders;
  req: IncomingMessage;
}

/** `true` or `{ context }` accepts a connection; `false` (403) or `{ status }` refuses it. */
export type UpgradeVerdict = boolean | { context: unknown } | { status: number; message?: string };

/** The `context` of the connections that a verdict accepts. */
export type ContextOf<TVerdict> = TVerdict extends false | { status: number }
  ? never
  : TVerdict extends { context: infer Context }
    ? Context
    : undefined;

/** The options of `attachSockets`. */
export interface SocketOptions<TVerdict extends UpgradeVerdict = UpgradeVerdict> {
  /** Decides on each valid request, before the upgrade. */
  authorize?: (request: UpgradeRequest) => MaybePromise<TVerdict>;
  /** The pages that may connect besides those of the server's own host. `'*'` is any. */
  allowedOrigins?: readonly (string | RegExp)[] | ((origin: string) => boolean);
  /** Put in front of every path. Its parameters join `params`. */
  basePath?: string;
  /** Reads each query value as JSON. The client needs the same option. */
  jsonQuery?: boolean;
  /** As for HTTP, with `bodyBytes` as the size of one message. */
  limits?: Limits;
  /** A peer that has not answered one ping by the next is dropped. Default 30,000. */
  pingIntervalMs?: number;
  /** A peer whose unsent messages hold more memory than this is dropped. Default 8 MiB. */
  maxBufferedBytes?: number;
  /** How long validation and `authorize` may take before the answer is 503. Default 10,000. */
  handshakeTimeoutMs?: number;
  /** Hears of what the application's code throws or sends wrongly. Default `console.error`. */
  onError?: (error: unknown, req: IncomingMessage) => unknown;
}

/** What `attachSockets` returns. */
export interface AttachedSockets {
  /** The number of open connections. */
  readonly size: number;
  /** Stops accepting, closes each connection with 1001, and resolves when all have ended. */
  close(): Promise<void>;
}
