import { combinedFailureBody, toWireFailures, TsRestResponseError } from '@tenon/core';
import {
  FastifyHostRequest,
  fastifyPayload,
  prepareFastifyError,
  type FastifyMessage,
  type FastifyResponse,
} from '@tenon/node';
import {
  lastingHeaders,
  resolveLimits,
  type EncodedReply,
  type ServerOptions,
} from '@tenon/server';
import type { FastifyEndpoint } from './fastify-host';
import { RequestValidationError } from './request-validation-error';

export type InvalidHandler = (
  error: RequestValidationError,
  request: FastifyMessage,
  reply: FastifyResponse,
) => unknown;

/** What the pipeline would send for each error that it has raised, with middleware's headers. */
export const defaultReplies = new WeakMap<RequestValidationError, EncodedReply>();

/** Answers Tenon's own errors on one route, and leaves all others to the application's handler. */
export function routeErrorHandler(
  { route, pipeline }: FastifyEndpoint,
  options: ServerOptions & { requestValidationErrorHandler?: 'combined' | InvalidHandler },
): (error: unknown, request: FastifyMessage, reply: FastifyResponse) => unknown {
  const { requestValidationErrorHandler: onInvalid, limits } = options;

  /** For an error that a hook or handler has made by itself. */
  const combinedReply = (error: RequestValidationError): EncodedReply => ({
    status: 400,
    headers: {},
    kind: 'json',
    body: combinedFailureBody(toWireFailures(error, resolveLimits(limits, route.limits).issues)),
  });

  return (error, request, reply) => {
    const send = (encoded: EncodedReply): void => void reply.send(fastifyPayload(reply, encoded));
    if (error instanceof TsRestResponseError) {
      const host = FastifyHostRequest.of(reply);
      host.isSending = false;
      return send(pipeline.answerError(error, host));
    }
    // Only a rejection passes on a value that is not an `Error`.
    if (!(error instanceof RequestValidationError))
      return error instanceof Error ? void reply.send(error) : Promise.reject(error);
    const encoded = defaultReplies.get(error) ?? combinedReply(error);
    if (typeof onInvalid !== 'function') return send(encoded);
    prepareFastifyError(reply, lastingHeaders(encoded));
    return onInvalid(error, request, reply);
  };
}
