import type { MaybePromise } from '@tenon/schema';
import type { QueryPlan } from '../decode/query';
import type { HostRequest } from '../host';
import type { BodyReader } from './body-reader';

/** One request on its way through a route. Middleware and validation share what it has decoded. */
export class Exchange<TRequest extends HostRequest = HostRequest> {
  /** The latest error for which Tenon made its default reply, and the body of that reply. */
  answered: { error: unknown; body: unknown } | undefined;
  /** Whether the handler has ended with a reply, rather than failed or never run. */
  hasReturned = false;
  #query: Record<string, unknown> | undefined;
  #bytes: MaybePromise<Uint8Array> | undefined;
  #body: { value: MaybePromise<unknown> } | undefined;

  constructor(
    readonly request: TRequest,
    private readonly queryPlan: QueryPlan,
    private readonly bodyReader: BodyReader,
  ) {}

  get query(): Record<string, unknown> {
    if (this.#query) return this.#query;
    const source = this.request.query;
    this.#query =
      typeof source === 'string' ? this.queryPlan.parse(source) : this.queryPlan.fromHost(source);
    return this.#query;
  }

  /** True once middleware has taken the body from the host, where a handler can no longer find it. */
  get hasReadBody(): boolean {
    return this.#bytes !== undefined;
  }

  bytes(): MaybePromise<Uint8Array> {
    return (this.#bytes ??= this.bodyReader.bytes(this.request));
  }

  body(): MaybePromise<unknown> {
    this.#body ??= { value: this.bodyReader.read(this.request, this) };
    return this.#body.value;
  }
}
