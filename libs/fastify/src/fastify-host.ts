import { combinedFailureBody } from '@tenon/core';
import type { FastifyHostRequest } from '@tenon/node';
import type { Endpoint, Host } from '@tenon/server';
import type { FastifyBaseLogger } from 'fastify';
import { RequestValidationError } from './request-validation-error';

export type FastifyEndpoint = Endpoint<FastifyHostRequest>;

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
  readsUntypedBody: (_essence, { payload }) => payload !== undefined,
  report: (error, { request }) =>
    (request as unknown as { log: FastifyBaseLogger }).log.error(error),
};
