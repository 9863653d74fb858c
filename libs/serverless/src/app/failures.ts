import { mergeReplyHeaders, ResponseValidationError as CoreResponseError } from '@tenon/core';
import {
  encodeReply,
  encodeThrown,
  errorReply,
  lastingHeaders,
  Refusal,
  serverErrorReply,
  type EncodedReply,
} from '@tenon/server';
import { RequestValidationError, ResponseValidationError, TsRestHttpError } from '../errors';
import type { ServerlessRequest } from './serverless-request';

/** Tenon's default answer to an error, as the error that an `errorHandler` expects. */
export function errorBehind(reply: EncodedReply, request: ServerlessRequest): TsRestHttpError {
  const { status: statusCode, body, error } = reply;
  request.replyHeaders = lastingHeaders(reply);
  return error instanceof RequestValidationError
    ? Object.assign(error, { statusCode, body })
    : new TsRestHttpError(statusCode, body, reply.headers['content-type'] as string);
}

/** The reply to a `TsRestResponseError` or a `Refusal` from outside the pipeline. */
export function replyToThrown(error: unknown, request: ServerlessRequest): EncodedReply {
  if (request.route) return request.route.pipeline.answerError(error, request);
  if (error instanceof Refusal) return encodeReply(errorReply({}, error.status, error.message));
  return encodeThrown(error, request.method, request.url);
}

/** What was thrown, in the classes that the serverless entries export. */
export function publicError(error: unknown, request: ServerlessRequest): unknown {
  if (error instanceof Refusal) return errorBehind(replyToThrown(error, request), request);
  return error instanceof CoreResponseError && !(error instanceof TsRestHttpError)
    ? new ResponseValidationError(error.appRoute, error.cause)
    : error;
}

/** Whether an error is a deliberate answer, and not a fault of the server's. */
export const isAnswer = (error: unknown): error is TsRestHttpError =>
  error instanceof TsRestHttpError && !(error instanceof ResponseValidationError);

export function defaultReply(error: unknown, request: ServerlessRequest): EncodedReply {
  const reply = isAnswer(error)
    ? {
        status: error.statusCode,
        headers: error.contentType ? { 'content-type': error.contentType } : ({} as {}),
        body: error.body,
      }
    : serverErrorReply(request.route?.pipeline.route ?? {});
  reply.headers = mergeReplyHeaders(request.replyHeaders ?? {}, reply.headers);
  return encodeReply(reply);
}

export function logUnexpected(error: unknown): void {
  console.error('[ts-rest] Unexpected error...', (error instanceof Error && error.stack) || error);
}
