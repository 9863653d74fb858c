// What differs between Nest's two platforms, once a request has reached a controller.
import { Logger, type HttpException, type StreamableFile } from '@nestjs/common';
import { ExpressRequest, sendThroughExpress, type ExpressResponse } from '@tenon/express';
import {
  FastifyHostRequest,
  fastifyPayload,
  prepareFastifyError,
  startFastifyReply,
} from '@tenon/fastify';
import { ignoreWrites, prepareErrorPage, removeBodyHeaders, startReply } from '@tenon/node';
import type { MaybePromise } from '@tenon/schema';
import type { EncodedReply, Endpoint } from 'tenon-rest/adapter';

export const logger = new Logger('Tenon');

export type NestResponse = ExpressResponse | FastifyHostRequest['reply'];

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

/** A request, with what the adapter learns of it on its way through the pipeline. */
export type NestRequest = (NestExpressRequest | FastifyHostRequest) & {
  /** That of the route which the request has matched. */
  endpoint?: Endpoint<NestRequest>;
  hasReachedHandler?: boolean;
  /** Whether the handler is from `implement`. */
  isPortable?: boolean;
  thrown?: HttpException;
  file?: StreamableFile;
};

const HOST_REQUEST = Symbol('tenon.request');

/** The same object for each call on one request, so that its body is read once. */
export function requestOf(res: NestResponse & { [HOST_REQUEST]?: NestRequest }): NestRequest {
  const request =
    'raw' in res
      ? FastifyHostRequest.of(res)
      : (res[HOST_REQUEST] ??= new NestExpressRequest(res.req, res));
  const { params = {} } = ('raw' in res ? res.request : res.req) as { params?: object };
  request.params = params as NestRequest['params'];
  return request;
}

export const responseOf = (request: NestRequest): NestResponse =>
  'reply' in request ? request.reply : request.res;

/** Sets the headers that stay on a reply when a filter makes it. */
export const prepareError = (request: NestRequest, headers = request.replyHeaders): void =>
  'reply' in request
    ? prepareFastifyError(request.reply, headers)
    : prepareErrorPage(request.res, headers);

/** Sets the status and headers. */
export const start = (request: NestRequest, reply: EncodedReply): void =>
  'reply' in request ? startFastifyReply(request.reply, reply) : startReply(request.res, reply);

/** For a stream it returns a promise, which rejects with a failure that filters should see. */
export function send(request: NestRequest, encoded: EncodedReply): MaybePromise<void> {
  if (!('reply' in request)) {
    return sendThroughExpress(request.res, encoded)?.then(undefined, (error: Error) => {
      const { res, file } = request;
      removeBodyHeaders(res);
      if (res.headersSent) ignoreWrites(res);
      else if (file) return file.errorHandler(error, res as never);
      throw error;
    });
  }
  const { reply } = request;
  if (encoded.kind !== 'stream') return void reply.send(fastifyPayload(reply, encoded));
  return new Promise((resolve, reject) => {
    const onBroken = (error: Error): void => {
      reply.removeHeader('content-type');
      reject(error);
    };
    reply.send(fastifyPayload(reply, encoded, onBroken)).then(resolve, () => resolve());
  });
}

/** The same from a filter, whose failure nothing would catch. */
export async function sendFromFilter(
  request: NestRequest,
  reply: () => EncodedReply,
): Promise<void> {
  try {
    await send(request, reply());
  } catch (failure) {
    logger.error(failure);
    request.res.destroy();
  }
}
