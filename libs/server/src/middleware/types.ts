import type { AppRoute, RequestHeaders, RequestIssue, RouteFields } from '@tenon/core';
import type { MaybePromise } from '@tenon/schema';
import type { Reply } from '../reply/reply';

/** What middleware sees of a request. Nothing in it has been validated. */
export interface MiddlewareRequest<TContext = {}, TRoute = AppRoute> {
  readonly route: TRoute & RouteFields;
  /** What the middleware before this one has passed to `next`. */
  readonly context: TContext;
  readonly method: string;
  /** The path and query, as received. */
  readonly url: string;
  readonly scheme: 'http' | 'https';
  /** The peer's address, where the host knows it. It is never taken from a header. */
  readonly ip: string | undefined;
  /** Aborts when the client goes away. */
  readonly signal: AbortSignal;
  readonly params: Record<string, string>;
  readonly query: Record<string, unknown>;
  readonly headers: RequestHeaders & { authorization?: string; cookie?: string; origin?: string };
  /** The decoded body. It is read once, however often this is called. */
  readonly body: () => Promise<unknown>;
  /** The bytes as sent. It rejects if the framework's parser has consumed them. */
  readonly rawBody: () => Promise<Uint8Array>;
  /** Sets a header on whichever reply goes out, the framework's error page included. */
  readonly setHeader: (name: string, value: string | string[]) => void;
}

/** A reply that middleware makes itself. */
export interface MiddlewareReply {
  status: number;
  body?: unknown;
  headers?: object;
  contentType?: string;
  /** Keeps the compiler from folding a `NextReply` into this type, and losing what it adds. */
  '~added'?: undefined;
}

/** What `next` resolves to. Returning it, or a spread of it, tells the compiler what was added. */
export interface NextReply<TAdded = {}> extends Reply {
  /** Exists only in the type. */
  readonly '~added': TAdded;
}

/** Runs the rest of the route, with `added` merged into the context. */
export interface Next {
  (): Promise<NextReply>;
  <TAdded extends object>(added: TAdded): Promise<NextReply<TAdded>>;
}

/** Middleware that adds `TAdded` to the context, and needs `TNeeded` to be there already. */
export type Middleware<TAdded = {}, TNeeded = {}> = (
  request: MiddlewareRequest<TNeeded>,
  next: Next,
) => MaybePromise<NextReply<TAdded> | MiddlewareReply>;

/** What `onInvalid` gets: the request, and everything that its schemas found wrong. */
export interface InvalidRequest<TContext = {}, TRoute = AppRoute> extends MiddlewareRequest<
  TContext,
  TRoute
> {
  readonly issues: RequestIssue[];
}

export type InvalidHandler = (request: InvalidRequest<object>) => MaybePromise<MiddlewareReply>;
