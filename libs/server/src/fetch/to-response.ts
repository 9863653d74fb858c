import { BYTES_TYPE, type ReplyHeaders } from '@tenon/core';
import type { MaybePromise } from '@tenon/schema';
import { collectBytes } from '../collect-bytes';
import type { BodyStream } from '../reply/body-stream';
import type { EncodedReply } from '../reply/reply';
import type { FetchRequest } from './fetch-request';

/** How `toResponse` makes its response. */
export interface ResponseOptions<TResponse> {
  /** Makes the response. Default: `new Response(body, init)`. */
  create?(body: BodyInit | null, init: { status: number; headers: HeadersInit }): TResponse;
  /** Reads a streamed body into memory first, for a host that must send each reply whole. */
  whole?: boolean;
  /** Called when a streamed body fails after its first chunk, when it is too late for an error page. */
  onStreamError?(error: unknown): unknown;
}

type Requester = Pick<FetchRequest, 'method' | 'signal' | 'abort'>;

const encoder = new TextEncoder();

/** While source and client both keep up, a stream never waits, and nobody else would be served. */
const BYTES_BETWEEN_PAUSES = 4 * 1024 * 1024;

/** Each cookie needs a header of its own. */
const toHeadersInit = (headers: ReplyHeaders): HeadersInit =>
  (headers['set-cookie']
    ? Object.entries(headers).flatMap(([name, values]) => [values].flat().map((one) => [name, one]))
    : headers) as HeadersInit;

/** Waits for the first chunk, so that a stream that fails at once can still be answered with a 500. */
async function toWebStream(
  stream: BodyStream,
  request: Requester,
  onError: (error: unknown) => unknown = (error) => console.error(error),
): Promise<ReadableStream<Uint8Array>> {
  const { signal } = request;
  if (signal.aborted) stream.cancel();
  else signal.addEventListener('abort', () => stream.cancel(), { once: true });
  const read = (): Promise<Uint8Array | undefined> =>
    stream.read().catch((error: unknown) => {
      stream.cancel();
      // A source that fails because the client has left has nobody to report to.
      if (!signal.aborted) throw error;
      return undefined;
    });
  const reportAndBreak = async (error: unknown): Promise<never> => {
    await onError(error);
    throw error;
  };
  let first: Promise<Uint8Array | undefined> | undefined = read();
  await first;
  let sinceLastPause = 0;
  return new ReadableStream(
    {
      async pull(controller) {
        if (sinceLastPause >= BYTES_BETWEEN_PAUSES) {
          sinceLastPause = 0;
          await new Promise((resolve) => setTimeout(resolve));
        }
        const chunk = await (first ?? read().catch(reportAndBreak));
        first = undefined;
        sinceLastPause += chunk?.length ?? 0;
        // A stream that was cut short must not pass for complete.
        if (signal.aborted) controller.error(signal.reason);
        else if (chunk) controller.enqueue(chunk);
        else controller.close();
      },
      cancel: () => request.abort(),
    },
    { highWaterMark: 0 },
  );
}

async function streamedBody(
  { body, blob }: EncodedReply & { kind: 'stream' },
  request: Requester,
  options: ResponseOptions<unknown>,
): Promise<BodyInit | null> {
  if (request.method === 'HEAD' || blob) {
    body.cancel();
    return request.method === 'HEAD' ? null : blob!;
  }
  if (options.whole) return (await collectBytes(body)) as BodyInit;
  return toWebStream(body, request, options.onStreamError);
}

/** A reply as a Fetch response. It is a promise only for a stream, and rejects if that fails at once. */
export function toResponse<TResponse = Response>(
  reply: EncodedReply,
  request: Requester,
  options: ResponseOptions<TResponse> = {},
): MaybePromise<TResponse> {
  const { status, headers } = reply;
  const { create = (body, init) => new Response(body, init) as TResponse } = options;
  const respond = (body: BodyInit | null): TResponse =>
    create(body, { status, headers: toHeadersInit(headers) });
  const isHead = request.method === 'HEAD';
  if (reply.kind === 'stream') {
    // A `Blob` tells the platform its own length. Only a HEAD reply, which drops it, needs the header.
    if (reply.blob && !isHead) delete headers['content-length'];
    headers['content-type'] ??= reply.fallbackType;
    return streamedBody(reply, request, options).then(respond);
  }
  const body = reply.kind === 'json' ? JSON.stringify(reply.body) : reply.body;
  if (body === undefined) return respond(null);
  headers['content-type'] ??= reply.kind === 'json' ? 'application/json' : BYTES_TYPE;
  if (!isHead) return respond(body as BodyInit);
  headers['content-length'] = `${(typeof body === 'string' ? encoder.encode(body) : body).length}`;
  return respond(null);
}
