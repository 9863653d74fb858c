// What differs between Nest's two platforms, once a request has reached a controller.
import type { HttpException, StreamableFile } from '@nestjs/common';
import type { ReplyHeaders } from '@tenon/core';
import { ExpressRequest, sendThroughExpress, type ExpressResponse } from '@tenon/express';
import type { MaybePromise } from '@tenon/schema';
import {
  FastifyHostRequest,
  fastifyPayload,
  prepareErrorPage,
  prepareFastifyError,
  startFastifyReply,
  startReply,
  type FastifyResponse,
  type NodeRequest,
} from '@tenon/node';
import type { EncodedReply, Pipeline } from '@tenon/server';

export type NestResponse = ExpressResponse | FastifyResponse;

/** A request, with what the adapter learns of it on its way through the pipeline. */
export type NestRequest = NodeRequest & {
  /** That of the route which the request has matched. */
  pipeline?: Pipeline<NestRequest>;
  hasReachedHandler?: boolean;
  /** Whether the handler is from `implement`. */
  isPortable?: boolean;
  thrown?: HttpException;
  file?: StreamableFile;
};

export interface Platform<TResponse = NestResponse> {
  /** The same object for each call on one request, so that its body is read once. */
  requestOf(res: TResponse): NestRequest;
  /** Sets the headers that stay on a reply when a filter makes it. */
  prepareError(res: TResponse, headers: ReplyHeaders | undefined): void;
  /** Sets the status and headers. */
  start(res: TResponse, reply: EncodedReply): void;
  send(res: TResponse, reply: EncodedReply): MaybePromise<void>;
}

export class NestExpressRequest extends ExpressRequest {
  isDecoded = false;
  #bytes: MaybePromise<Uint8Array> | undefined;

  /** `req.body` is set for guards' sake when Tenon has read it early, and they may change it. */
  override get bodyState(): ExpressRequest['bodyState'] {
    return this.isDecoded ? 'parsed' : super.bodyState;
  }

  override readBytes(limit: number): MaybePromise<Uint8Array> | undefined {
    return (this.#bytes ??= super.readBytes(limit));
  }
}

const HOST_REQUEST = Symbol('tenon.request');

const express: Platform<ExpressResponse & { [HOST_REQUEST]?: NestRequest }> = {
  requestOf(res) {
    const request = (res[HOST_REQUEST] ??= new NestExpressRequest(res.req, res));
    request.params = (res.req as { params?: Record<string, string> }).params ?? {};
    return request;
  },
  prepareError: prepareErrorPage,
  start: startReply,
  send: sendThroughExpress,
};

const fastify: Platform<FastifyResponse> = {
  requestOf(reply) {
    const request = FastifyHostRequest.of(reply);
    request.params = reply.request.params;
    return request;
  },
  prepareError: prepareFastifyError,
  start: startFastifyReply,
  send(reply, encoded) {
    if (encoded.kind !== 'sent') reply.send(fastifyPayload(reply, encoded));
  },
};

export const platformOf = (res: NestResponse): Platform =>
  ('raw' in res ? fastify : express) as Platform;
