import {
  carriesNoBody,
  findResponse,
  isJsonType,
  isTextualType,
  type AppRoute,
  type DeclaredBody,
} from '@tenon/core';
import { ContractNoBody, isSchema, readShape } from '@tenon/schema';
import type { MiddlewareReply } from '@tenon/server';
import { concreteType, makeBinary, sampleText } from '../data/media';
import { namedText } from '../data/named-text';
import { satisfy, Unsatisfiable } from '../data/satisfy';
import { wordsOf } from '../data/field-context';
import type { ValueOptions } from '../data/value-maker';
import { chooseBody } from './negotiate';

const EVENT_COUNT = 3;

/** They describe the bytes that are sent, so made-up values would break the reply. */
const FRAMING_HEADER = /^(content-(length|type|encoding)|transfer-encoding|connection)$/i;

async function fill(slot: unknown, part: string, options: ValueOptions): Promise<unknown> {
  try {
    if (isSchema(slot)) return await satisfy(slot, options);
    throw new Unsatisfiable('c.type() has no schema at run time');
  } catch (error) {
    throw error instanceof Unsatisfiable ? new Unsatisfiable(`${part}: ${error.message}`) : error;
  }
}

async function makeEvents(slot: unknown, options: ValueOptions): Promise<AsyncIterable<unknown>> {
  // All are made first, so that a failure is an error and not a broken stream.
  const events: unknown[] = [];
  for (let index = 0; index < EVENT_COUNT; index++) {
    events.push(
      await fill(slot, 'events', { ...options, random: options.random.fork(`${index}`) }),
    );
  }
  return (async function* () {
    yield* events;
  })();
}

/** A body that is not JSON, and whose slot says no more than its media type does. */
export function makeDocument(mediaType: string, { random }: ValueOptions): unknown {
  return isTextualType(mediaType)
    ? sampleText(mediaType, random)
    : makeBinary({ kind: 'binary', as: 'Blob' }, { random, mediaType, name: '', level: 0 });
}

async function makeJson(slot: unknown, options: ValueOptions): Promise<unknown> {
  const value = await fill(slot, 'body', options);
  try {
    JSON.stringify(value);
  } catch (error) {
    throw new Unsatisfiable(`body: JSON cannot carry it (${(error as Error).message})`);
  }
  return value;
}

async function makeBody(declared: DeclaredBody, options: ValueOptions): Promise<unknown> {
  const { body: slot, contentType } = declared;
  if ('event' in declared) return makeEvents(declared.event, options);
  if (slot === ContractNoBody || slot === undefined) return undefined;
  if (slot === null) return null;
  if (!contentType) return makeJson(slot, options);
  const mediaType = concreteType(contentType);
  if (isJsonType(mediaType)) {
    const value = await makeJson(slot, options);
    // A string in an `otherResponse` is sent as it is.
    return typeof value === 'string' ? JSON.stringify(value) : value;
  }
  const shape = readShape(slot, 'input');
  return !shape || (shape.kind === 'any' && !shape.refined)
    ? makeDocument(mediaType, options)
    : fill(slot, 'body', { ...options, mediaType });
}

/** A reply with one of a route's statuses. It throws `Unsatisfiable`, naming the part. */
export async function makeReply(
  route: AppRoute,
  accept: unknown,
  options: ValueOptions & { status: number },
): Promise<MiddlewareReply & { headers: Record<string, unknown> }> {
  const { status } = options;
  const response = findResponse(route, status);
  const headers: Record<string, unknown> = {};
  for (const [name, slot] of Object.entries(response.headers ?? {})) {
    if (FRAMING_HEADER.test(name)) continue;
    const random = options.random.fork(`header ${name}`);
    headers[name] = isSchema(slot)
      ? await fill(slot, `header ${name}`, { random, name })
      : namedText({ random, name: wordsOf(name), level: 0 });
  }
  if (carriesNoBody(route.method, status)) return { status, headers, body: undefined };
  if (response.bodies.length > 1) headers.vary ??= 'Accept';
  const declared = chooseBody(response.bodies, accept);
  const body = await makeBody(declared, options);
  const contentType = (body instanceof Blob && body.type) || declared.contentType;
  return { status, headers, body, contentType: declared.contentType && concreteType(contentType!) };
}
