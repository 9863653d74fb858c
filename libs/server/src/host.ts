import type {
  AppRoute,
  Limits,
  ReplyHeaders,
  RequestFailures,
  RequestHeaders,
  WireFailures,
} from '@tenon/core';
import type { MaybePromise } from '@tenon/schema';

/** The options that every server takes. */
export interface ServerOptions {
  /** Reads each query value as JSON. The client needs the same option. */
  jsonQuery?: boolean;
  /** Removes the JSON quotes that a ts-rest client puts around the text of a multipart body. */
  jsonForm?: boolean;
  /** Checks each reply against its schema, and sends the schema's output. */
  responseValidation?: boolean;
  limits?: Limits;
}

/** A request in no framework's terms. An adapter computes its costly members when they are read. */
export interface HostRequest {
  readonly method: string;
  /** The path and query, as received. */
  readonly url: string;
  readonly scheme: 'http' | 'https';
  readonly headers: RequestHeaders;
  /** The decoded path parameters. `dispatch` adds the route's to those of a mount path. */
  params: Record<string, string>;
  /** The peer's address; never taken from a header. */
  readonly ip: string | undefined;
  /** Aborts when the client goes away before its reply is complete. */
  readonly signal: AbortSignal;
  /** The query's text, or the host's own object if middleware has changed it or there is no URL. */
  readonly query: string | object;
  /** `'parsed'` when something before the pipeline has read the body. */
  readonly bodyState: 'absent' | 'parsed' | 'unread';
  /** What the host holds as the body: a parser's result, or its placeholder for none. */
  readonly parsedBody?: unknown;
  /** Uploads that a parser such as multer has put beside the body. */
  readonly parsedFiles?: unknown;
  /** The size that the framework's own parser is set to accept. */
  readonly bodyLimit?: number;
  /**
   * The bytes as sent, or `undefined` if a parser has consumed them. Past the limit it stops, and fails
   * with `Refusal.bodyTooLarge`. It is called at most once.
   */
  readBytes(limit: number): MaybePromise<Uint8Array> | undefined;
  /** The status that the handler has already sent through the framework, if it has. */
  readonly sentStatus?: number;
  /** Says that the handler has returned a stream, which may follow headers that it has sent itself. */
  expectStream?(): void;
  /** Set by Tenon: the headers that must also be on an error page that the host sends instead of the reply. */
  replyHeaders?: ReplyHeaders;
}

/** The argument of a handler, before an adapter adds its framework's extras. */
export interface HandlerInput {
  params: unknown;
  query: unknown;
  body: unknown;
  headers: unknown;
  context: object;
  readonly signal: AbortSignal;
}

/** A handler in a router, whatever arguments its host gives it. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- each host has its own arguments
export type AnyHandler = (...args: any[]) => unknown;

/** How one host differs from the others. Every member is optional. */
export interface Host<TRequest extends HostRequest> {
  /** Calls a handler with the framework's extras. Assign them to `input`, since a copy makes its `signal`. */
  call?(handler: AnyHandler, input: HandlerInput, request: TRequest, route: AppRoute): unknown;
  /**
   * The body of the 400 for an invalid request, and the error that becomes the reply's `error`.
   * Default: a message, and the errors of all four parts.
   */
  invalid?(failures: RequestFailures, wire: WireFailures): { error?: unknown; body: unknown };
  /**
   * Whether to read a body of this media type for a plain handler whose route has no run-time schema.
   * Default: JSON, URL-encoded forms and text. The handler can stream any other from its framework.
   */
  readsUntypedBody?(mediaType: string, request: TRequest): boolean;
  /** The name of a host that must send each reply whole. Event streams are then refused at start-up. */
  cannotStream?: string;
  /** Called with a server error that Tenon has answered by itself. Default `console.error`. */
  report?(error: unknown, request: TRequest): void;
}
