// Nest sends the reply, so that interceptors and filters see it. They see the body alone.
import { HttpException, StreamableFile } from '@nestjs/common';
import { PROBLEM_MEDIA_TYPE } from '@tenon/core';
import type { MaybePromise } from '@tenon/schema';
import { closeAfterReply, removeContentHeaders, toReadable, withBareString } from '@tenon/node';
import { lastingHeaders, Refusal, type EncodedReply } from '@tenon/server';
import { ProblemException } from './exceptions';
import { logger } from './nest-host';
import { platformOf, type NestRequest, type NestResponse } from './platform/platform';

/** A reply that Nest would send wrongly, and how to know its body if that comes back unchanged. */
interface Pending {
  reply: EncodedReply;
  request: NestRequest;
  matches(body: unknown): boolean;
}

const pending = new WeakMap<NestResponse, Pending>();

/** What Nest's default filter makes of an exception whose body is not an object. */
function isEnvelopeOf(sent: unknown, { status }: EncodedReply, body: unknown): boolean {
  const { statusCode, message, ...others } = Object(sent) as Record<string, unknown>;
  return statusCode === status && message === body && !Object.keys(others).length;
}

/** The same kind of exception, with the checked body, and with the original as its cause. */
function rethrowable(original: HttpException, { status, body }: EncodedReply): HttpException {
  const options = { cause: original };
  const own = new HttpException(body as object, status, options);
  Object.setPrototypeOf(own, Object.getPrototypeOf(original));
  return Object.assign(own, original, { response: body, options, cause: original });
}

/** The exception that stands for a reply, if filters should see one. */
function exceptionFor(reply: EncodedReply, request: NestRequest): HttpException | undefined {
  const { error, status } = reply;
  if (error instanceof HttpException) return error;
  if (error instanceof Refusal)
    return new HttpException(reply.body as object, status, { cause: error });
  if (request.thrown?.getStatus() === status) return rethrowable(request.thrown, reply);
  const isProblem = reply.headers['content-type'] === PROBLEM_MEDIA_TYPE;
  return isProblem && !request.hasReachedHandler ? new ProblemException(reply) : undefined;
}

function throwToFilters(
  exception: HttpException,
  reply: EncodedReply,
  request: NestRequest,
  res: NestResponse,
): never {
  if (exception instanceof ProblemException) throw exception;
  platformOf(res).prepareError(res, lastingHeaders(reply));
  if (reply.status === 413) closeAfterReply(request.res);
  if (request.thrown) {
    const body = exception.getResponse();
    const matches = (sent: unknown): boolean => sent === body || isEnvelopeOf(sent, reply, body);
    pending.set(res, { reply: remainderOf(reply, request, res), request, matches });
  }
  throw exception;
}

/** What is left to send of a reply whose other headers are set already: cookies would be added twice. */
function remainderOf(reply: EncodedReply, request: NestRequest, res: NestResponse): EncodedReply {
  const final = request.isPortable ? reply : withBareString(reply, res.getHeader('content-type'));
  const type = final.headers['content-type'];
  return { ...final, headers: type ? { 'content-type': type } : {} };
}

function visibleBody(reply: EncodedReply, { file, res }: NestRequest): unknown {
  if (reply.kind !== 'stream') return reply.body;
  // It also releases the source, should an interceptor send something else.
  const stream = toReadable(reply.body, res);
  return file ?? new StreamableFile(stream, { type: reply.fallbackType });
}

/** Sets a reply's status and headers, and gives its body, or throws the exception that it stands for. */
export function handOver(reply: EncodedReply, request: NestRequest, res: NestResponse): unknown {
  if (reply.kind !== 'sent') {
    const exception = exceptionFor(reply, request);
    if (exception) throwToFilters(exception, reply, request, res);
    platformOf(res).start(res, reply);
  }
  const body = visibleBody(reply, request);
  const isJsonObject = reply.kind === 'json' && typeof body === 'object' && body !== null;
  if (!isJsonObject || reply.headers['content-type'])
    pending.set(res, {
      reply: remainderOf(reply, request, res),
      request,
      matches: (sent) => Object.is(sent, body),
    });
  return body;
}

/** Sends the contract's form of a body that Nest is about to send. Otherwise it calls `sendAsNest`. */
export function sendHandedOver(
  res: NestResponse,
  body: unknown,
  status: number | undefined,
  sendAsNest: () => unknown,
): unknown {
  const found = pending.get(res);
  if (!found) return sendAsNest();
  pending.delete(res);
  const { reply, request, matches } = found;
  if (reply.kind === 'sent') return undefined;
  if (!matches(body)) return sendAsNest();
  // An interceptor or filter may have changed the status.
  const sent: MaybePromise<void> = platformOf(res).send(res, {
    ...reply,
    status: status ?? request.res.statusCode,
  });
  return sent?.then(undefined, (error: unknown) => {
    if (request.res.headersSent) return logger.error(error);
    removeContentHeaders(request.res);
    if (!request.file) throw error;
    request.file.errorHandler(error as Error, res as never);
  });
}
