import {
  combinedFailureBody,
  ResponseValidationError,
  routeLabel,
  toWireFailures,
  TsRestResponseError,
} from '@tenon/core';
import type { FastifyReply, FastifyRequest, RouteHandlerMethod } from 'fastify';
import type { EncodedReply, Host, HostRequest } from 'tenon-rest/adapter';
import { fastifyPayload, prepareFastifyError, withBareString } from './fastify-reply';
import { FastifyHostRequest, type FastifyEndpoint } from './fastify-request';
import { RequestValidationError } from './request-validation-error';
import type { Options } from './types';

export const fastifyHost: Host<FastifyHostRequest> = {
  call(handler, input, host, route) {
    const args = input as typeof input & Record<string, unknown>;
    args.request = host.request;
    args.reply = host.reply;
    args.appRoute = route;
    host.watchReply();
    const result = handler(args);
    // A reply can be awaited, but its `then` cannot be chained.
    return result === host.reply ? Promise.resolve(result) : result;
  },
  invalid: ({ pathParams, headers, query, body }, wire) => ({
    error: new RequestValidationError(pathParams, headers, query, body),
    body: combinedFailureBody(wire),
  }),
  // What an application's parser has left unread is for its handler to stream.
  readsUntypedBody: (_type, { payload }) => payload !== undefined,
  report: (error, { request }) => request.log.error(error),
};

/** What the pipeline would send for each error that it has raised, with middleware's headers. */
const defaultReplies = new WeakMap<RequestValidationError, EncodedReply>();

function toPayload(encoded: EncodedReply, reply: FastifyReply, isPortable: boolean): unknown {
  if (encoded.kind === 'sent') return reply;
  if (encoded.error instanceof RequestValidationError) {
    // It is thrown for the sake of `onError` hooks. The route's error handler then answers it.
    defaultReplies.set(encoded.error, encoded);
    throw encoded.error;
  }
  return fastifyPayload(reply, isPortable ? encoded : withBareString(encoded, reply));
}

/** Passes a failure on to Fastify, whose default reply shows the error's message. */
function fail(error: unknown, { reply, replyHeaders }: FastifyHostRequest): never {
  prepareFastifyError(reply, replyHeaders);
  if (error instanceof ResponseValidationError)
    error.message = `[ts-rest] Response validation failed for ${routeLabel(error.appRoute)}`;
  throw error;
}

/** The Fastify handler of a route, or of its preflights. */
export function routeHandler(
  endpoint: FastifyEndpoint,
  step: 'run' | 'preflight',
  hasEarlyHooks: () => boolean,
): RouteHandlerMethod {
  return (request, reply) => {
    const host = FastifyHostRequest.of(reply);
    host.params = request.params as HostRequest['params'];
    host.mayHaveChangedQuery = hasEarlyHooks();
    return endpoint[step](host).then(
      (encoded) => toPayload(encoded, reply, endpoint.isPortable),
      (error) => fail(error, host),
    );
  };
}

/** Answers Tenon's own errors on one route, and leaves all others to the application's handler. */
export function routeErrorHandler(
  endpoint: FastifyEndpoint,
  { requestValidationErrorHandler: onInvalid, limits }: Options,
): (error: unknown, request: FastifyRequest, reply: FastifyReply) => unknown {
  const issueLimit = endpoint.route.limits?.issues ?? limits?.issues;
  return (error, request, reply) => {
    // Only a rejection passes on a value that is not an `Error`.
    if (!(error instanceof Error)) return Promise.reject(error);
    if (reply.raw.headersSent) return void reply.send(error);
    const host = FastifyHostRequest.of(reply);
    if (error instanceof TsRestResponseError) {
      host.isSending = false;
      return void reply.send(fastifyPayload(reply, endpoint.answerError(error, host)));
    }
    if (!(error instanceof RequestValidationError)) return void reply.send(error);
    // A hook or a handler may have made the error by itself.
    const encoded = defaultReplies.get(error);
    if (typeof onInvalid === 'function') {
      prepareFastifyError(reply, encoded && host.replyHeaders);
      return onInvalid(error, request, reply);
    }
    if (encoded) reply.send(fastifyPayload(reply, encoded));
    else reply.code(400).send(combinedFailureBody(toWireFailures(error, issueLimit)));
    return undefined;
  };
}
