import { andThen, type MaybePromise } from '@tenon/schema';
import { FetchRequest, Refusal, type FetchLike } from 'tenon-rest/adapter';

/** One call of a handler: all that a platform has to make of its event. */
export interface Invocation {
  request: FetchLike;
  /** What handlers and middleware get of the platform. */
  platform?: object;
  /** A Fetch request whose other members, such as Cloudflare's `cf`, users should still see. */
  original?: Request;
  /** The query to decode. Default: the URL's. */
  search?: string;
  /** Default: the URL's. */
  scheme?: 'http' | 'https';
  ip?: string;
  /** A copy from which to read the whole body, where the request's own must stay readable. */
  copyToRead?(): FetchLike | undefined;
}

/** A platform's request, whose body both the route and users' own code may read, in either order. */
export class PlatformRequest extends FetchRequest {
  /** The whole body, once it has been read. */
  protected bytes: Uint8Array | undefined;
  #reading: MaybePromise<Uint8Array> | undefined;
  /** Set once users are streaming the body, which then is not kept. */
  #passing: ReadableStreamDefaultReader<Uint8Array> | undefined;

  constructor(protected readonly invocation: Invocation) {
    super(invocation.request);
  }

  override get scheme(): 'http' | 'https' {
    return this.invocation.scheme ?? super.scheme;
  }

  override get ip(): string | undefined {
    return this.invocation.ip;
  }

  override get query(): string | object {
    return this.invocation.search ?? super.query;
  }

  protected get hasBody(): boolean {
    return super.bodyState === 'unread';
  }

  override readBytes(limit: number): MaybePromise<Uint8Array> | undefined {
    if (this.#passing) return undefined;
    if (!this.hasBody) return new Uint8Array(0);
    return this.bytes ?? (this.#reading ??= this.#collect(limit));
  }

  /**
   * The body for users, which takes nothing from the platform until it is read. `readWhole` is given
   * when the route will want the body too. Otherwise chunks pass through, with no limit.
   */
  protected shareBody(readWhole?: () => MaybePromise<Uint8Array>): BodyInit {
    if (this.bytes) return this.bytes as BodyInit;
    const pull = async (controller: ReadableStreamDefaultController): Promise<void> => {
      const whole = !this.#passing && (this.#reading ?? readWhole?.());
      const chunk = await (whole || this.#nextChunk());
      if (chunk) controller.enqueue(chunk);
      if (whole || !chunk) controller.close();
    };
    const cancel = (): unknown => this.#passing?.cancel().catch(() => {});
    return new ReadableStream({ pull, cancel } as UnderlyingSource, { highWaterMark: 0 });
  }

  #nextChunk(): Promise<Uint8Array | undefined> {
    const body = this.source.body!;
    this.#passing ??= (
      'getReader' in body ? body : new Blob([body as BlobPart]).stream()
    ).getReader();
    return this.#passing.read().then(
      ({ value }) => value,
      () => Promise.reject(Refusal.bodyEndedEarly()),
    );
  }

  #collect(limit: number): MaybePromise<Uint8Array> {
    const copy = this.invocation.copyToRead?.();
    const read = copy ? new FetchRequest(copy).readBytes(limit) : super.readBytes(limit);
    return andThen(read!, (bytes) => (this.bytes = bytes));
  }
}
