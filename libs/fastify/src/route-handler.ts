import { ResponseValidationError, routeLabel } from '@tenon/core';
import {
  FastifyHostRequest,
  fastifyPayload,
  hasEarlyHooks,
  prepareFastifyError,
  withBareString,
  type FastifyMessage,
  type FastifyResponse,
} from '@tenon/node';
import type { EncodedReply } from '@tenon/server';
import type { FastifyEndpoint } from './fastify-host';
import { RequestValidationError } from './request-validation-error';
import { defaultReplies } from './route-errors';

/** Passes a failure on to Fastify, whose default reply shows the error's message. */
function fail(error: unknown, { reply, replyHeaders }: FastifyHostRequest): never {
  prepareFastifyError(reply, replyHeaders);
  if (error instanceof ResponseValidationError)
    error.message = `[ts-rest] Response validation failed for ${routeLabel(error.appRoute)}`;
  throw error;
}

/** The Fastify handler of one route. */
export function routeHandler(
  { implementation }: FastifyEndpoint,
  answer: (request: FastifyHostRequest) => Promise<EncodedReply>,
): (request: FastifyMessage, reply: FastifyResponse) => unknown {
  let hasHooks: boolean | undefined;

  function toPayload(encoded: EncodedReply, { reply }: FastifyHostRequest): unknown {
    if (encoded.kind === 'sent') return reply;
    if (encoded.error instanceof RequestValidationError) {
      // It is thrown for the sake of `onError` hooks. The route's error handler then answers it.
      defaultReplies.set(encoded.error, encoded);
      throw encoded.error;
    }
    const isBare = typeof encoded.body === 'string' && !implementation.portable;
    return fastifyPayload(
      reply,
      isBare ? withBareString(encoded, reply.getHeader('content-type')) : encoded,
    );
  }

  return (request, reply) => {
    const host = FastifyHostRequest.of(reply);
    host.params = request.params;
    host.mayHaveChangedQuery = hasHooks ??= hasEarlyHooks(request);
    return answer(host).then(
      (encoded) => toPayload(encoded, host),
      (error) => fail(error, host),
    );
  };
}
