// Fastify's parsing step for one route. The application's other routes keep the step that they had.
import type { Readable } from 'node:stream';
import { essenceOf, FORM_TYPE, JSON_TYPE } from '@tenon/core';
import { prepareErrorPage } from '@tenon/node';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import type { EndpointBody } from 'tenon-rest/adapter';
import { FastifyHostRequest } from './fastify-request';
import { privateMember, type ParserTable } from './private-members';

export interface BodyRules {
  body: EndpointBody;
  /** Whether an ordinary body is left to the framework's parser, with its errors, as under ts-rest. */
  prefersFramework: boolean;
  /** Whether more than hooks may look at `request.body` before the pipeline has read it. */
  isWatched: boolean;
  /** Sets `request.rawBody`, as Nest's parsers would. */
  keepsRawBody?: boolean;
}

/** Who reads a body: the framework, Tenon before the hooks see it, or the pipeline when it asks. */
type Reading = 'framework' | 'now' | 'later';

const OTHER_CHARSET = /charset=(?!"?utf-8)/i;

/** Parsers that nobody has chosen. They are noted, as asking Fastify costs too much for each request. */
const stockParsers = new WeakSet<object>();

/** Runs a framework's step that adds parsers, which then count as Fastify's own. */
export function addStockParsers(app: FastifyInstance, add: () => void): void {
  const parsers = privateMember(app, 'contentTypeParser');
  const unclaimed = [JSON_TYPE, FORM_TYPE].filter((type) => !parsers.existingParser(type));
  add();
  for (const type of unclaimed)
    if (parsers.existingParser(type)) stockParsers.add(parsers.getParser(type)!);
}

function isStock(parsers: ParserTable, parser: object, type: string): boolean {
  if (stockParsers.has(parser)) return true;
  const essence = essenceOf(type);
  const isFastifys =
    [JSON_TYPE, 'text/plain'].includes(essence) && !parsers.existingParser(essence);
  if (isFastifys && parser === parsers.getParser(essence)) stockParsers.add(parser);
  return stockParsers.has(parser);
}

/** A failure is kept for the pipeline, which meets it again and answers as it does on every host. */
async function decode(rules: BodyRules, host: FastifyHostRequest): Promise<unknown> {
  try {
    if (rules.keepsRawBody) host.request.rawBody = await rules.body.bytes(host);
    return await rules.body.read(host);
  } catch {
    // A hook may answer first, and the rest of the body will never be read.
    prepareErrorPage(host.res);
    return undefined;
  }
}

/** A scope's parsers, with Tenon in place of those that Fastify lacks or comes with. */
export function routeParsers(
  parsers: ParserTable,
  rules: BodyRules,
  hasEarlyHooks: () => boolean,
): ParserTable {
  const { body } = rules;

  function chooseReading(type: string, host: FastifyHostRequest): Reading {
    const parser = parsers.getParser(type);
    if (parser && !isStock(parsers, parser, type)) return 'framework';
    if (!host.hasBody) return 'later';
    const kind = body.findKind(type);
    if (parser && !kind && !body.hasSchema) return 'framework';
    const isOrdinary = parser && (kind === 'json' || kind === 'text');
    if (isOrdinary && rules.prefersFramework && !body.hasOwnLimit) {
      if ('content-length' in host.request.headers && !OTHER_CHARSET.test(type)) return 'framework';
    }
    // A guard on the body must not be passed by naming JSON in another way.
    const isExpected = isOrdinary || kind === 'json' || (parser && kind === 'form');
    return isExpected && (rules.isWatched || hasEarlyHooks()) ? 'now' : 'later';
  }

  function tableFor(reading: Reading): ParserTable {
    const fn = (request: FastifyRequest, payload: Readable, done: CallableFunction): void => {
      const host = FastifyHostRequest.madeFor(request);
      host.payload = payload;
      if (reading === 'later') done(null);
      else void decode(rules, host).then((decoded) => done(null, decoded));
    };
    return Object.assign(Object.create(parsers), { getParser: () => ({ fn }) });
  }

  const tables = { framework: parsers, now: tableFor('now'), later: tableFor('later') };
  const run: ParserTable['run'] = (type, next, request, reply) =>
    tables[chooseReading(type, FastifyHostRequest.of(reply))].run(type, next, request, reply);
  return Object.assign(Object.create(parsers), { run });
}
