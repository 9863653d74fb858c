import { BYTES_TYPE, mergeReplyHeaders, type ReplyHeaders } from '@tenon/core';
import type { MaybePromise } from '@tenon/schema';
import { collectBytes, type BodyStream, type EncodedReply } from '@tenon/server';
import { rawBodyOf, TsRestResponse, type RawBody } from '../response';
import { toRecord } from './request-source';
import type { ServerlessRequest } from './serverless-request';

const encoder = new TextEncoder();

/** While source and client both keep up, a stream never waits, and nobody else would be served. */
const BYTES_BETWEEN_PAUSES = 4 * 1024 * 1024;

export function toReplyHeaders(headers: Headers): ReplyHeaders {
  const record: ReplyHeaders = toRecord(headers);
  if ('set-cookie' in record) record['set-cookie'] = headers.getSetCookie();
  return record;
}

function respond(body: RawBody, status: number, headers: ReplyHeaders): TsRestResponse {
  const init = headers['set-cookie']
    ? Object.entries(headers).flatMap(([name, values]) => [values].flat().map((one) => [name, one]))
    : headers;
  return new TsRestResponse(body, { status, headers: init as HeadersInit });
}

/** A copy whose headers can be changed, with `earlier` headers beneath its own. */
export const copyResponse = (response: Response, earlier: ReplyHeaders = {}): TsRestResponse =>
  Object.keys(earlier).length
    ? respond(
        rawBodyOf(response),
        response.status,
        mergeReplyHeaders(earlier, toReplyHeaders(response.headers)),
      )
    : new TsRestResponse(rawBodyOf(response), response);

/** Waits for the first chunk, so that a stream that fails at once can still be answered with a 500. */
async function toWebStream(stream: BodyStream, request: ServerlessRequest): Promise<RawBody> {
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
        const chunk = await (first ?? read());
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
  request: ServerlessRequest,
  sendsWhole: boolean,
): Promise<RawBody> {
  if (request.method !== 'HEAD' && !blob) {
    return sendsWhole ? (await collectBytes(body))! : toWebStream(body, request);
  }
  body.cancel();
  return request.method === 'HEAD' ? null : blob!;
}

/** A reply as a Fetch response. `own` are the handler's `responseHeaders`. */
export function toResponse(
  reply: EncodedReply,
  request: ServerlessRequest,
  sendsWhole: boolean,
  own?: Headers,
): MaybePromise<TsRestResponse> {
  // A `Blob` tells the platform its own length. Only a HEAD reply, which drops it, needs the header.
  if (reply.kind === 'stream' && reply.blob && request.method !== 'HEAD') {
    delete reply.headers['content-length'];
  }
  const headers = own ? mergeReplyHeaders(toReplyHeaders(own), reply.headers) : reply.headers;
  const send = (body: RawBody): TsRestResponse =>
    (request.response = respond(body, reply.status, headers));
  if (reply.kind === 'stream') {
    if (reply.fallbackType !== BYTES_TYPE) headers['content-type'] = reply.fallbackType;
    headers['content-type'] ??= BYTES_TYPE;
    return streamedBody(reply, request, sendsWhole).then(send);
  }
  const body = reply.kind === 'json' ? JSON.stringify(reply.body) : reply.body;
  if (body === undefined) return send(null);
  if (reply.kind === 'json') {
    headers['content-type'] = reply.headers['content-type'] ?? 'application/json';
  } else headers['content-type'] ??= BYTES_TYPE;
  if (request.method !== 'HEAD') return send(body);
  headers['content-length'] = `${(typeof body === 'string' ? encoder.encode(body) : body).length}`;
  return send(null);
}
