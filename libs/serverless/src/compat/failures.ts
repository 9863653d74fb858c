import { ResponseValidationError as CoreResponseError } from '@tenon/core';
import type { MaybePromise } from '@tenon/schema';
import { Refusal, type EncodedReply } from 'tenon-rest/adapter';
import { RequestValidationError, ResponseValidationError, TsRestHttpError } from './errors';
import { openEndpoint } from './open-endpoint';
import type { ServerlessRequest } from './serverless-request';

/** Tenon's default answer to an error, as the error that an `errorHandler` expects. */
export function errorBehind(reply: EncodedReply, request: ServerlessRequest): unknown {
  const { status: statusCode, body, error } = reply;
  const { 'content-type': type, ...lasting } = reply.headers;
  // Those such as `Allow` stay on whichever response takes this one's place.
  request.replyHeaders = lasting;
  if (request.reported) return request.reported;
  return error instanceof RequestValidationError
    ? Object.assign(error, { statusCode, body })
    : new TsRestHttpError(statusCode, body, type as string);
}

/** What was thrown, in the classes that the serverless entries export. */
export function publicError(error: unknown, request: ServerlessRequest): unknown {
  if (error instanceof Refusal) return errorBehind(answerError(error, request), request);
  return error instanceof CoreResponseError && !(error instanceof TsRestHttpError)
    ? new ResponseValidationError(error.appRoute, error.cause)
    : error;
}

/** Whether an error is a deliberate answer, and not a fault of the server's. */
export const isAnswer = (error: unknown): error is TsRestHttpError =>
  error instanceof TsRestHttpError && !(error instanceof ResponseValidationError);

const answerError = (error: unknown, request: ServerlessRequest): EncodedReply =>
  (request.endpoint ?? openEndpoint()).answerError(error, request);

/** The reply that an error stands for, or else a 500. */
export function defaultReply(
  error: unknown,
  request: ServerlessRequest,
): MaybePromise<EncodedReply> {
  if (!isAnswer(error)) return answerError(error, request);
  const headers = { 'content-type': error.contentType || undefined };
  return openEndpoint().answer({ status: error.statusCode, headers, body: error.body }, request);
}

export function logUnexpected(error: unknown): void {
  console.error('[ts-rest] Unexpected error...', (error instanceof Error && error.stack) || error);
}
