import type { RequestHeaders } from '@tenon/server';

/** A request as a platform delivers it. What costs something is computed when it is read. */
export interface RequestSource {
  readonly method: string;
  /** The whole URL, without a fragment. */
  readonly url: string;
  readonly headers: RequestHeaders;
  /** The query to decode. Default: the URL's. */
  readonly search?: string;
  /** Default: the URL's. */
  readonly scheme?: 'http' | 'https';
  readonly ip?: string;
  readonly signal?: AbortSignal;
  /** A Fetch request whose other members, such as Cloudflare's `cf`, users should still see. */
  readonly original?: Request;
  readonly hasBody: boolean;
  /** Called at most once. `isWhole` says that the body is about to be read into memory. */
  openBody(isWhole: boolean): Uint8Array | ReadableStream<Uint8Array>;
}

/** The members that Fetch requests and Azure's have in common. */
export type FetchLike = Pick<Request, 'method' | 'url' | 'headers' | 'body'> & {
  signal?: AbortSignal;
};

export function toRecord(headers: Headers): Record<string, string> {
  const record: Record<string, string> = {};
  for (const [name, value] of headers) record[name] = value;
  return record;
}

/** Reads a Fetch request in place. */
export class FetchSource<TRequest extends FetchLike = FetchLike> implements RequestSource {
  readonly method: string;
  readonly url: string;
  readonly headers: RequestHeaders;

  constructor(
    protected readonly request: TRequest,
    readonly original?: Request,
    url = request.url,
  ) {
    const hash = url.indexOf('#');
    this.url = hash < 0 ? url : url.slice(0, hash);
    this.method = request.method;
    this.headers = toRecord(request.headers);
  }

  get signal(): AbortSignal | undefined {
    return this.request.signal;
  }

  get hasBody(): boolean {
    const { method } = this;
    if (method === 'GET' || method === 'HEAD') return false;
    return this.headers['content-length'] !== '0' && Boolean(this.request.body);
  }

  openBody(_isWhole: boolean): ReadableStream<Uint8Array> {
    return this.request.body!;
  }
}
