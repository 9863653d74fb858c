import { searchOf, type Limits } from '@tenon/core';
import type { Endpoint, EndpointBody, HostRequest } from 'tenon-rest/adapter';
import { parseFlatQuery, querySource } from '../host/flat-query';
import { isContent, toRecord } from '../host/headers';
import { copyContext } from '../host/platform-context';
import { PlatformRequest, type Invocation } from '../host/platform-request';
import { openEndpoint } from './open-endpoint';
import { TsRestRequest } from './request';
import type { TsRestResponse } from './response';

/** A copy of the original has its runtime's own members, such as Cloudflare's `cf`. */
function copyOf(original: Request | undefined, url: string, init: RequestInit): TsRestRequest {
  try {
    if (original) return new TsRestRequest(original, init);
  } catch {
    // It only imitates a `Request`, as those of @hono/node-server do.
  }
  return new TsRestRequest(url, init);
}

/** A request with what ts-rest's hooks see of it. The `TsRestRequest` is made only if users ask for it. */
export class ServerlessRequest extends PlatformRequest {
  /** Known from the start, though middleware sees no sign of it until `enter`. */
  endpoint: Endpoint<ServerlessRequest> | undefined;
  /** Made when a handler first reads it. */
  responseHeaders: Headers | undefined;
  /** The response that Tenon has made, which nobody else holds. */
  response: TsRestResponse | undefined;
  /** An error that the route has answered by itself. */
  reported: unknown;
  /** The route's path as declared, with `basePath`, once the request has entered it. */
  #pattern: string | undefined;
  #view: TsRestRequest | undefined;
  /** Set once users have read or replaced `content`, which they may then have changed. */
  #content: { value: unknown } | undefined;
  #platform: object | undefined;

  constructor(
    invocation: Invocation,
    private readonly limits: Limits | undefined,
  ) {
    super(invocation);
  }

  override get query(): string | object {
    return this.#view ? querySource(super.query as string, this.#view.query) : super.query;
  }

  get parsedBody(): unknown {
    return this.#content?.value;
  }

  override get bodyState(): HostRequest['bodyState'] {
    return this.parsedBody === undefined ? super.bodyState : 'parsed';
  }

  get hasEntered(): boolean {
    return this.#pattern !== undefined;
  }

  /** What middleware and handlers get of the platform. */
  get platform(): object {
    return (this.#platform ??= copyContext(this.invocation.platform));
  }

  /** The request that users see. It is the same object for middleware, handler and error handler. */
  get view(): TsRestRequest {
    return (this.#view ??= this.#createView());
  }

  /** Reads a JSON or text body, so that middleware finds `content`. A refusal waits for the route. */
  async loadContent(): Promise<void> {
    try {
      await this.#contentReader?.bytes(this);
    } catch {
      // Reading it again fails in the same way.
    }
  }

  /** Takes over what middleware has done to the headers and parameters. */
  adoptChanges(): void {
    this.headers = toRecord(this.view.headers);
    this.params = this.view.params;
  }

  enter(pattern: string, params: Record<string, string>): void {
    this.#pattern = pattern;
    this.params = params;
    if (this.#view) this.#showRoute(this.#view);
  }

  get #contentReader(): EndpointBody | undefined {
    const hasContent = isContent(this.headers['content-type'] as string | undefined);
    return hasContent ? openEndpoint(this.limits, this.endpoint).body : undefined;
  }

  /** A body that cannot be decoded has no content: the route refuses it. */
  #decodeContent(): unknown {
    try {
      return this.bytes && this.#contentReader?.read(this);
    } catch {
      return undefined;
    }
  }

  #showRoute(view: TsRestRequest): void {
    view.route = this.#pattern!;
    view.params = this.params;
    // As in ts-rest, `request.id` is short for `request.params.id`.
    for (const [name, value] of Object.entries(this.params)) {
      if (!(name in view)) Object.assign(view, { [name]: value });
    }
  }

  #createView(): TsRestRequest {
    const { endpoint } = this;
    const mayWantBody = endpoint?.body.hasSchema || endpoint?.isPortable;
    const readWhole = mayWantBody ? () => endpoint.body.bytes(this) : undefined;
    const view = copyOf(this.invocation.original, this.source.url, {
      method: this.method,
      headers: this.headers as Record<string, string>,
      signal: this.signal,
      ...(this.hasBody && { body: this.shareBody(readWhole), duplex: 'half' }),
    });
    view.query = parseFlatQuery(searchOf(this.url));
    Object.defineProperty(view, 'content', {
      enumerable: true,
      configurable: true,
      get: () => (this.#content ??= { value: this.#decodeContent() }).value,
      set: (value: unknown) => void (this.#content = { value }),
    });
    if (this.hasEntered) this.#showRoute(view);
    return view;
  }
}
