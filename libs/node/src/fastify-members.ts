// Fastify 4 and 5, known by their members, for every host that runs on Fastify.
import type { IncomingHttpHeaders, IncomingMessage, ServerResponse } from 'node:http';
import type { Readable } from 'node:stream';

export interface FastifyMessage {
  raw: IncomingMessage;
  headers: IncomingHttpHeaders;
  params: Record<string, string>;
  query?: object;
  body?: unknown;
  rawBody?: unknown;
  routeOptions?: { bodyLimit?: number };
  server: FastifyApp;
}

export interface FastifyResponse {
  raw: ServerResponse;
  request: FastifyMessage;
  sent: boolean;
  code(status: number): unknown;
  header(name: string, value: unknown): unknown;
  getHeader(name: string): unknown;
  send(payload?: unknown): unknown;
  callNotFound(): unknown;
}

export interface FastifyRouteOptions extends Record<string, unknown> {
  method: string;
  url: string;
  handler(request: FastifyMessage, reply: FastifyResponse): unknown;
}

export interface FastifyApp {
  route(options: FastifyRouteOptions): unknown;
  after(callback: (error: unknown, done: (error?: unknown) => void) => void): unknown;
  findRoute?(route: { method: string; url: string }): { searchParams?: object } | null;
}

export interface BodyParser {
  fn(request: FastifyMessage, payload: Readable, done: (error: null, body?: unknown) => void): void;
}

/** The body parsers of one scope. */
export interface ParserTable {
  getParser(contentType: string): BodyParser | undefined;
  /** False for a type that has no parser, or still has the one that Fastify comes with. */
  existingParser(contentType: string): boolean;
  run(contentType: string, next: unknown, request: FastifyMessage, reply: FastifyResponse): void;
}

type HookName = 'onRequest' | 'preParsing' | 'preValidation' | 'preHandler';

/**
 * Fastify has no public way to give one route its own parser or a second URL. These three members,
 * which it keeps under symbols, are all that Tenon takes from behind its API.
 */
interface Internals {
  contentTypeParser: ParserTable;
  hooks: { onRoute: ((options: FastifyRouteOptions) => void)[]; onRequest: unknown[] };
  context: Record<HookName, unknown[] | null>;
}

/** The symbol under which an instance or a request keeps a member. Each copy of Fastify has its own. */
export function internalKey(owner: object, name: keyof Internals): symbol {
  const key = Object.getOwnPropertySymbols(owner).find(
    ({ description }) => description === `fastify.${name}`,
  );
  if (key) return key;
  const parent = Object.getPrototypeOf(owner) as object | null;
  if (parent) return internalKey(parent, name);
  throw new TypeError(`Expected Fastify 4 or 5, but found no "fastify.${name}" on what was given`);
}

export const internal = <K extends keyof Internals>(owner: object, name: K): Internals[K] =>
  Reflect.get(owner, internalKey(owner, name));

/** Whether any hook sees this route's requests before its handler does. */
export function hasEarlyHooks(request: FastifyMessage): boolean {
  const { onRequest, preParsing, preValidation, preHandler } = internal(request, 'context');
  return Boolean(onRequest ?? preParsing ?? preValidation ?? preHandler);
}
