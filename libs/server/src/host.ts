import type { AppRoute, Limits } from '@tenon/core';
import type { MaybePromise, SchemaError } from '@tenon/schema';
import type { ReplyHeaders } from './reply/reply';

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

/** A request's headers, by lower-case name. */
export type RequestHeaders = Record<string, string | string[] | undefined>;

/** A request in no framework's terms. An adapter computes its costly members when they are read. */
export interface HostRequest {
  readonly method: string;
  /** The path and query, as received. */
  readonly url: string;
  readonly scheme: 'http' | 'https';
  readonly headers: RequestHeaders;
  /** Decoded, with those of a mount path or prefix. */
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
   * The bytes as sent, or `undefined` if a parser has consumed them. It stops with `bodyTooLarge`
   * past the limit, and is called at most once.
   */
  readBytes(limit: number): MaybePromise<Uint8Array> | undefined;
  /** The status that the handler has already sent through the framework, if it has. */
  readonly sentStatus?: number;
  /** Says that the handler has returned a stream, which may follow headers that it has sent itself. */
  expectStream?(): void;
  /** From middleware's `setHeader`. They are on every reply; an adapter adds them to its error pages. */
  replyHeaders?: ReplyHeaders;
}

/** The error of each part of a request, or `null` for a part that is valid. */
export interface RequestFailures {
  pathParams: SchemaError | null;
  headers: SchemaError | null;
  query: SchemaError | null;
  body: SchemaError | null;
}

/** One part's error as it goes on the wire. */
export interface WireError {
  name: string;
  issues: unknown[];
}

export type WireFailures = Record<keyof RequestFailures, WireError | null>;

/** The argument of a handler, before an adapter adds its framework's extras. */
export interface HandlerInput {
  params: unknown;
  query: unknown;
  body: unknown;
  headers: unknown;
  context: object;
  readonly signal: AbortSignal;
}

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- each host has its own arguments
export type AnyHandler = (...args: any[]) => unknown;

/** What the pipeline asks of an adapter. */
export interface Host<TRequest extends HostRequest> {
  /** Calls a handler, adding the framework's extras. Assign them to `input`; do not copy it. */
  call(handler: AnyHandler, input: HandlerInput, request: TRequest, route: AppRoute): unknown;
  /** The host's own error for an invalid request, and the body of its default 400. */
  invalid(failures: RequestFailures, wire: WireFailures): { error?: unknown; body: unknown };
  /**
   * Whether to read an unread body for a route that has no run-time schema. Default: no, so that
   * handlers can stream it themselves.
   */
  readsUntypedBody?(essence: string, request: TRequest): boolean;
  /** Names a host that must send a reply whole, and so cannot serve event streams. */
  cannotStream?: string;
  /** Hears of an error that Tenon answers for itself. Default `console.error`. */
  report?(error: unknown, request: TRequest): void;
}
