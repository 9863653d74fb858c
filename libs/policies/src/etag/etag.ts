import type { AppRoute } from '@tenon/core';
import type { MaybePromise } from '@tenon/schema';
import {
  discardBody,
  errorReply,
  type Middleware,
  type MiddlewareRequest,
  type Reply,
} from '@tenon/server';
import { checkFunctions } from '../check-option';
import { hashBytes, hashParts } from '../hash';
import { headerOf, stateOf } from '../request';
import { readWholeReply, responsesOf } from '../whole-reply';
import {
  changedSince,
  evaluateConditions,
  isRead,
  timeIn,
  versionTag,
  type Validators,
} from './conditions';

/** Something that changes whenever a resource does. A date also serves as its `Last-Modified`. */
export type ResourceVersion = string | number | bigint | Date;

/** How `etag` knows a resource's state. */
export interface EtagOptions<TContext = {}> {
  /** The current version of what a request addresses, or nothing if there is no such thing. */
  version?: (
    request: MiddlewareRequest<TContext>,
  ) => MaybePromise<ResourceVersion | null | undefined>;
  /** Whether a write to something that has a version needs a condition (428). Default `true`. */
  required?: boolean;
}

/** A larger `Blob` may be a file that was meant to be streamed. */
const MAX_HASHED_BLOB_BYTES = 1024 * 1024;

const BODY_HEADER = /^content-(?:type|length|encoding|language|range|disposition|digest)$/;

function textOf(version: unknown): string {
  if (version instanceof Date) return version.toISOString();
  if (['string', 'number', 'bigint'].includes(typeof version)) return `${version}`;
  // As text, every object would be the same version.
  throw new TypeError(`etag: version must return text, a number or a date, not ${typeof version}`);
}

const preconditionFailed = (route: AppRoute): Reply =>
  errorReply(route, 412, "The resource is not in the state that the request's conditions name");

/** Conditions give way to a 404. A route that can answer 201 might create the resource instead. */
const answersNotFound = ({ responses }: AppRoute): boolean =>
  404 in responses && !(201 in responses);

/** The reply that stops a write before it changes anything. */
function checkWrite(
  request: MiddlewareRequest<unknown>,
  version: ResourceVersion | undefined,
  required: boolean,
): Reply | undefined {
  const { route } = request;
  if (version === undefined) {
    const isRefused = !answersNotFound(route) && evaluateConditions(request, { exists: false });
    return isRefused ? preconditionFailed(route) : undefined;
  }
  const current: Validators = {
    exists: true,
    tag: versionTag(textOf(version)),
    modifiedAt: version instanceof Date ? version.getTime() : undefined,
    hasVariants: true,
  };
  if (evaluateConditions(request, current)) return preconditionFailed(route);
  const isConditional =
    headerOf(request, 'if-match') !== undefined ||
    changedSince(request, 'if-unmodified-since', current) !== undefined;
  if (isConditional || !required) return undefined;
  const reply = errorReply(route, 428, "Send If-Match with the resource's current ETag");
  reply.headers['cache-control'] = 'no-store';
  return reply;
}

/** What sets this reply apart from other representations of its version. */
function variantsOf(route: AppRoute, reply: Reply): string[] {
  const responses = responsesOf(route);
  const hasChoice = (responses.forStatus(reply.status)?.bodies.length ?? 0) > 1;
  const type = hasChoice && (reply.contentType ?? responses.bodyOf(reply)?.contentType);
  const { 'content-encoding': coding, 'content-language': language } = reply.headers;
  return [type, coding, language].filter((variant) => typeof variant === 'string');
}

/** Weak, since the host may still format or compress the body in more ways than one. */
async function bodyTag(route: AppRoute, reply: Reply): Promise<string | undefined> {
  // What cannot be encoded is the host's to send or to refuse.
  const whole = await readWholeReply(route, reply, MAX_HASHED_BLOB_BYTES).catch(() => undefined);
  if (!whole || whole.kind === 'empty') return undefined;
  const hash = await hashParts(whole.headers['content-type'], await hashBytes(whole.bytes));
  return `W/"${hash.slice(0, 27)}"`;
}

async function answerRead(
  request: MiddlewareRequest<unknown>,
  reply: Reply,
  version: ResourceVersion | undefined,
): Promise<Reply> {
  const { route } = request;
  const { handled, replyHeaders } = stateOf(request);
  if (reply.status >= 300 || handled === 'sent') return reply;
  const headers = { ...reply.headers };
  const known = (name: string): string | undefined =>
    (headers[name] ?? replyHeaders[name])?.toString();
  if (reply.status === 200 && !known('etag')) {
    const tag =
      version === undefined
        ? await bodyTag(route, reply)
        : versionTag(textOf(version), variantsOf(route, reply));
    if (tag) headers.etag = tag;
  }
  if (version instanceof Date) headers['last-modified'] ??= version.toUTCString();

  const modifiedAt = timeIn(known('last-modified'));
  const status = evaluateConditions(request, { exists: true, tag: known('etag'), modifiedAt });
  if (!status) return { ...reply, headers };
  discardBody(reply.body);
  if (status === 412) return preconditionFailed(route);
  const repeated = Object.entries(headers).filter(([name]) => !BODY_HEADER.test(name));
  return { status, headers: Object.fromEntries(repeated), body: undefined };
}

/** Tags replies and answers conditional requests: 304 for reads and, with `version`, 412 and 428. */
export function etag<TContext = {}>(options: EtagOptions<TContext> = {}): Middleware<{}, TContext> {
  const { version: versionOf, required = true } = options;
  checkFunctions('etag', { version: versionOf });
  return async (request, next) => {
    if (request.method === 'OPTIONS') return next();
    // Read before the handler, so that a tag is never newer than the body that it goes with.
    const version = (await versionOf?.(request)) ?? undefined;
    if (isRead(request)) return answerRead(request, await next(), version);
    return (versionOf && checkWrite(request, version, required)) ?? next();
  };
}
