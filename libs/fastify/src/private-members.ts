// All that Tenon takes from behind Fastify's API. Each member is checked when a route is added.
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';

/** The hooks that run before a handler, and so may read or change its request. */
export const EARLY_HOOKS = ['onRequest', 'preParsing', 'preValidation', 'preHandler'] as const;

export interface ParserTable {
  getParser(contentType: string): object | undefined;
  /** False for a type that has no parser, or still has the one that Fastify comes with. */
  existingParser(contentType: string): boolean;
  run(contentType: string, next: unknown, request: FastifyRequest, reply: FastifyReply): void;
}

/** What each scope keeps under symbols. */
interface Members {
  /** No API gives one route a parser of its own. A route keeps the table that it was made with. */
  contentTypeParser: ParserTable;
  /** No API hides a route's second URL from `onRoute`, lists a scope's hooks, or adds one in front. */
  hooks: Record<'onRoute' | (typeof EARLY_HOOKS)[number], CallableFunction[]>;
}

const PARTS = {
  contentTypeParser: ['getParser', 'existingParser', 'run'],
  hooks: ['onRoute', ...EARLY_HOOKS],
};

/** Each copy of Fastify has symbols of its own, so they are found by their descriptions. */
function keyOf(app: object, name: keyof Members): symbol {
  const wanted = `fastify.${name}`;
  const key = Object.getOwnPropertySymbols(app).find(({ description }) => description === wanted);
  if (key && PARTS[name].every((part) => Reflect.get(app, key)?.[part])) return key;
  throw new TypeError(
    `Expected Fastify 4 or 5, but found no "${wanted}" with ${PARTS[name].join(', ')} on what was given`,
  );
}

export const privateMember = <K extends keyof Members>(app: FastifyInstance, name: K): Members[K] =>
  Reflect.get(app, keyOf(app, name));

/** Runs `action` while a scope has other `onRoute` hooks and parsers. */
export function withScope(
  app: FastifyInstance,
  onRoute: CallableFunction[],
  parsers: ParserTable,
  action: () => void,
): void {
  const hooks = privateMember(app, 'hooks');
  const parsersKey = keyOf(app, 'contentTypeParser');
  const saved = { onRoute: hooks.onRoute, parsers: Reflect.get(app, parsersKey) };
  hooks.onRoute = onRoute;
  Reflect.set(app, parsersKey, parsers);
  try {
    action();
  } finally {
    hooks.onRoute = saved.onRoute;
    Reflect.set(app, parsersKey, saved.parsers);
  }
}
