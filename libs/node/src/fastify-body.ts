// Fastify's parsing step for one route. The application's other routes keep the step that they had.
import { essenceOf } from '@tenon/core';
import { charsetOf, type BodyReader } from '@tenon/server';
import type { BodyParser, FastifyMessage, ParserTable } from './fastify-members';
import { FastifyHostRequest } from './fastify-request';
import { closeAfterReply, isAbandoned } from './read-bytes';

export interface BodyRules {
  reader: BodyReader;
  /** Whether an ordinary body is left to the framework's parser, with its errors, as under ts-rest. */
  prefersFramework: boolean;
  /** Whether anything but the pipeline may look at `request.body`. */
  isWatched(request: FastifyMessage): boolean;
  /** Parsers that a framework on Fastify has added by itself, and that count as Fastify's own. */
  stockParsers?: ReadonlySet<unknown>;
  /** Sets `request.rawBody`, as those parsers would. */
  keepsRawBody?: boolean;
}

type Reading = 'framework' | 'now' | 'later';

/** Those found so far, as asking Fastify costs too much to do for each request. */
const fastifysOwn = new WeakSet<BodyParser>();

function isStock(parsers: ParserTable, parser: BodyParser, type: string): boolean {
  if (fastifysOwn.has(parser)) return true;
  const essence = essenceOf(type);
  const isOwn =
    (essence === 'application/json' || essence === 'text/plain') &&
    !parsers.existingParser(essence) &&
    parser === parsers.getParser(essence);
  if (isOwn) fastifysOwn.add(parser);
  return isOwn;
}

/** Who reads a body: the framework, Tenon before the hooks see it, or the pipeline when it asks. */
function chooseReader(
  parsers: ParserTable,
  rules: BodyRules,
  type: string,
  host: FastifyHostRequest,
): Reading {
  const { reader } = rules;
  const parser = parsers.getParser(type);
  if (parser && !rules.stockParsers?.has(parser) && !isStock(parsers, parser, type))
    return 'framework';
  if (!host.hasBody) return 'later';

  const kind = reader.findKind(type);
  const isText = kind === 'json' || kind === 'text' || kind === 'form';
  if (parser && !kind && !reader.hasSchema) return 'framework';
  if (parser && isText && kind !== 'form' && rules.prefersFramework && !reader.hasOwnLimit) {
    const isUtf8 = (charsetOf(type) ?? 'utf-8') === 'utf-8';
    if (isUtf8 && 'content-length' in host.request.headers) return 'framework';
  }
  // A guard on the body must not be passed by naming JSON in another way.
  const isExpected = parser ? isText : kind === 'json';
  return isExpected && rules.isWatched(host.request) ? 'now' : 'later';
}

/** A failure is kept for the pipeline, which meets it again and answers as it does on every host. */
async function decode(rules: BodyRules, host: FastifyHostRequest): Promise<unknown> {
  const { reader } = rules;
  try {
    return await reader.read(host, {
      async bytes() {
        const bytes = await reader.bytes(host);
        if (rules.keepsRawBody) host.request.rawBody = bytes;
        return bytes;
      },
    });
  } catch {
    // A hook may answer first, and the rest of the body will never be read.
    if (isAbandoned(host.req)) closeAfterReply(host.res);
    return undefined;
  }
}

/** A scope's parsers, with Tenon in place of those that Fastify lacks or comes with. */
export function routeParsers(parsers: ParserTable, rules: BodyRules): ParserTable {
  const tableOf = (fn: BodyParser['fn']): ParserTable =>
    Object.assign(Object.create(parsers), { getParser: () => ({ fn }) });
  const tables: Record<Reading, ParserTable> = {
    framework: parsers,
    later: tableOf((request, payload, done) => {
      FastifyHostRequest.madeFor(request).payload = payload;
      done(null);
    }),
    now: tableOf((request, payload, done) => {
      const host = FastifyHostRequest.madeFor(request);
      host.payload = payload;
      void decode(rules, host).then((body) => done(null, body));
    }),
  };
  const run: ParserTable['run'] = (type, next, request, reply) => {
    const reading = chooseReader(parsers, rules, type, FastifyHostRequest.of(reply));
    tables[reading].run(type, next, request, reply);
  };
  return Object.assign(Object.create(parsers), { run });
}
