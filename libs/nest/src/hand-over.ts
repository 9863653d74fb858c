// Nest sends the reply, so that interceptors and filters see it. They see the body alone.
import { HttpException, StreamableFile } from '@nestjs/common';
import { PROBLEM_MEDIA_TYPE } from '@tenon/core';
import { withBareString } from '@tenon/fastify';
import { closeAfterReply, toReadable } from '@tenon/node';
import { Refusal, type AnyHandler, type EncodedReply } from 'tenon-rest/adapter';
import { ProblemException } from './exceptions';
import {
  prepareError,
  responseOf,
  send,
  sendFromFilter,
  start,
  type NestRequest,
} from './nest-request';
import { withResponse } from './private-members';

/** A reply that Nest would send wrongly, and how to know its body if that comes back unchanged. */
interface Pending {
  reply: EncodedReply;
  request: NestRequest;
  matches(body: unknown): boolean;
}

const pending = new WeakMap<object, Pending>();

/** Keeps what is left to send of a reply. Its other headers are set, and cookies would be added twice. */
function keepPending(whole: EncodedReply, request: NestRequest, matches: Pending['matches']): void {
  const res = responseOf(request);
  const final = request.isPortable ? whole : withBareString(whole, res);
  const type = final.headers['content-type'];
  const reply: EncodedReply = { ...final, headers: type ? { 'content-type': type } : {} };
  pending.set(res, { reply, request, matches });
}

/** What Nest's default filter makes of an exception whose body is not an object. */
function isEnvelopeOf(sent: unknown, { status }: EncodedReply, body: unknown): boolean {
  const { statusCode, message, ...others } = Object(sent) as Record<string, unknown>;
  return statusCode === status && message === body && !Object.keys(others).length;
}

/** Throws the exception that stands for a reply, if filters should see one. */
function throwToFilters(reply: EncodedReply, request: NestRequest): void {
  const { error, status, body } = reply;
  const { 'content-type': type, ...lastingHeaders } = reply.headers;
  let exception: HttpException;
  if (error instanceof HttpException) exception = error;
  else if (error instanceof Refusal)
    exception = new HttpException(body as object, status, { cause: error });
  else if (request.thrown?.getStatus() === status) exception = withResponse(request.thrown, body);
  else if (type === PROBLEM_MEDIA_TYPE && !request.hasReachedHandler)
    throw new ProblemException(reply);
  else return;

  prepareError(request, lastingHeaders);
  if (status === 413) closeAfterReply(request.res);
  const shown = exception.getResponse();
  if (request.thrown)
    keepPending(reply, request, (sent) => sent === shown || isEnvelopeOf(sent, reply, shown));
  throw exception;
}

function visibleBody(reply: EncodedReply, { file, res }: NestRequest): unknown {
  if (reply.kind !== 'stream') return reply.body;
  // It also releases the source, should an interceptor send something else.
  const stream = toReadable(reply.body, res);
  return file ?? new StreamableFile(stream, { type: reply.fallbackType });
}

/** Sets a reply's status and headers, and gives its body, or throws the exception that it stands for. */
export function handOver(reply: EncodedReply, request: NestRequest): unknown {
  if (reply.kind !== 'sent') {
    throwToFilters(reply, request);
    start(request, reply);
  }
  const body = visibleBody(reply, request);
  const isJsonObject = reply.kind === 'json' && typeof body === 'object' && body !== null;
  if (!isJsonObject || reply.headers['content-type'])
    keepPending(reply, request, (sent) => Object.is(sent, body));
  return body;
}

/** The adapter's `reply`, sending the contract's form of each body that Tenon has handed over. */
export function sendingHandedOver(sendAsNest: AnyHandler): AnyHandler {
  return (res: object, body: unknown, status?: number) => {
    const found = pending.get(res);
    pending.delete(res);
    if (found?.reply.kind === 'sent') return undefined;
    if (!found?.matches(body)) return sendAsNest(res, body, status);
    // An interceptor or filter may have changed the status.
    const { request } = found;
    const reply = { ...found.reply, status: status ?? request.res.statusCode };
    return request.thrown ? sendFromFilter(request, () => reply) : send(request, reply);
  };
}
