import { mergeReplyHeaders, type ReplyHeaders } from '@tenon/core';
import { toReplyHeaders } from '../host/headers';

export type RawBody = string | ArrayBuffer | Uint8Array | Blob | ReadableStream | null;

function withType(init: ResponseInit | undefined, contentType: string): ResponseInit {
  const headers = new Headers(init?.headers);
  headers.set('content-type', contentType);
  return { status: init?.status, statusText: init?.statusText, headers };
}

/** A Fetch response that keeps the body from which it was made. */
export class TsRestResponse extends Response {
  declare rawBody: RawBody;

  constructor(body: RawBody, init?: ResponseInit) {
    super(body as BodyInit | null, init);
    this.rawBody = body;
  }

  /** A response of type `application/json`. */
  static fromJson(json: unknown, init?: ResponseInit): TsRestResponse {
    return new TsRestResponse(JSON.stringify(json) ?? null, withType(init, 'application/json'));
  }

  /** A response of type `text/plain`. */
  static fromText(text: string, init?: ResponseInit): TsRestResponse {
    return new TsRestResponse(text, withType(init, 'text/plain'));
  }

  override clone(): TsRestResponse {
    if (!(this.rawBody instanceof ReadableStream)) return new TsRestResponse(this.rawBody, this);
    const copy = new TsRestResponse(super.clone().body, this);
    // Cloning has split the stream, and left this response one of its branches.
    this.rawBody = this.body;
    return copy;
  }
}

/** A response's body without reading it: as it was given, if that is known, and otherwise its stream. */
export const rawBodyOf = (response: Response): RawBody =>
  (response as Partial<TsRestResponse>).rawBody ?? response.body;

/** A copy whose headers can be changed, with `earlier` headers beneath its own. */
export function copyResponse(response: Response, earlier?: ReplyHeaders): TsRestResponse {
  if (!earlier) return new TsRestResponse(rawBodyOf(response), response);
  const headers = Object.entries(
    mergeReplyHeaders(earlier, toReplyHeaders(response.headers)),
  ).flatMap(([name, values]) => [values].flat().map((value): [string, string] => [name, value]));
  return new TsRestResponse(rawBodyOf(response), { status: response.status, headers });
}
