import { essenceOf, searchOf, type ReplyHeaders } from '@tenon/core';
import type { MaybePromise } from '@tenon/schema';
import type { HostRequest, RequestHeaders } from '@tenon/server';
import { parseFlatQuery, querySource } from '../flat-query';
import { TsRestRequest } from '../request';
import type { TsRestResponse } from '../response';
import { isContent, type BodyRules } from './body-rules';
import { copyContext } from './platform-context';
import { RequestBody } from './request-body';
import { toRecord, type RequestSource } from './request-source';
import type { Routes, ServedRoute } from './routes';

/** A platform's request as the pipeline sees it. The `TsRestRequest` is made only if users ask for it. */
export class ServerlessRequest implements HostRequest {
  readonly method: string;
  headers: RequestHeaders;
  params: Record<string, string> = {};
  replyHeaders: ReplyHeaders | undefined;
  /** Known from the start, though middleware sees no sign of it until `enter`. */
  route: ServedRoute | undefined;
  hasEntered = false;
  /** Made when a handler first reads it. */
  responseHeaders: Headers | undefined;
  /** The response that Tenon has made, which nobody else holds. */
  response: TsRestResponse | undefined;
  /** An error that the pipeline has answered for itself. */
  reported: unknown;
  #body: RequestBody | undefined;
  #view: TsRestRequest | undefined;
  /** Set once users have read or replaced `content`, which they may then have changed. */
  #content: { value: unknown } | undefined;
  #platform: object | undefined;
  #aborter: AbortController | undefined;

  constructor(
    private readonly source: RequestSource,
    private readonly givenPlatform: object | undefined,
    private readonly routes: Routes,
  ) {
    this.method = source.method;
    this.headers = source.headers;
  }

  get url(): string {
    const { url } = this.source;
    return url.slice(url.indexOf('/', url.indexOf('://') + 3));
  }

  get scheme(): 'http' | 'https' {
    return this.source.scheme ?? (this.source.url.startsWith('https:') ? 'https' : 'http');
  }

  get ip(): string | undefined {
    return this.source.ip;
  }

  get signal(): AbortSignal {
    if (!this.#aborter) {
      const { signal } = this.source;
      this.#aborter = new AbortController();
      if (signal?.aborted) this.abort();
      else signal?.addEventListener('abort', () => this.abort(), { once: true });
    }
    return this.#aborter.signal;
  }

  /** Some platforms tell that the client has left only by cancelling the response's stream. */
  abort(): void {
    (this.#aborter ??= new AbortController()).abort(this.source.signal?.reason);
  }

  get query(): string | object {
    const search = this.source.search ?? searchOf(this.source.url);
    return this.#view ? querySource(search, this.#view.query) : search;
  }

  get parsedBody(): unknown {
    return this.#content?.value;
  }

  get bodyState(): HostRequest['bodyState'] {
    if (this.parsedBody !== undefined) return 'parsed';
    return this.source.hasBody ? 'unread' : 'absent';
  }

  readBytes(limit: number): MaybePromise<Uint8Array> | undefined {
    if (!this.source.hasBody) return new Uint8Array(0);
    return (this.#body ??= new RequestBody(this.source)).read(limit);
  }

  /** What middleware and handlers get of the platform. */
  get platform(): object {
    return (this.#platform ??= copyContext(this.givenPlatform));
  }

  get hasPlatform(): boolean {
    return Boolean(this.#platform ?? this.givenPlatform);
  }

  /** The request that users see. It is the same object for middleware, handler and error handler. */
  get view(): TsRestRequest {
    return (this.#view ??= this.#createView());
  }

  /** Reads a JSON or text body, so that middleware finds `content`. A refusal waits for the route. */
  async loadContent(): Promise<void> {
    if (!isContent(essenceOf(this.#contentType))) return;
    try {
      await this.#rules.reader.bytes(this);
    } catch {
      // Reading it again fails in the same way.
    }
  }

  /** Takes over what middleware has done to the headers and parameters. */
  adoptChanges(): void {
    this.headers = toRecord(this.view.headers);
    this.params = this.view.params;
  }

  enter(params: Record<string, string>): void {
    this.params = params;
    this.hasEntered = true;
    if (this.#view) this.#showRoute(this.#view);
  }

  get #rules(): BodyRules {
    return this.routes.bodyRules(this.route?.pipeline.route);
  }

  get #contentType(): string | undefined {
    return this.headers['content-type'] as string | undefined;
  }

  #showRoute(view: TsRestRequest): void {
    view.route = this.route!.pattern;
    view.params = this.params;
    // As in ts-rest, `request.id` is short for `request.params.id`.
    for (const [name, value] of Object.entries(this.params)) {
      if (!(name in view)) Object.assign(view, { [name]: value });
    }
  }

  #bodyInit(): BodyInit {
    const { reader } = this.#rules;
    const mayBeWanted = reader.hasSchema || this.route?.implementation.portable;
    const body = (this.#body ??= new RequestBody(this.source));
    return body.toInit(mayBeWanted ? () => reader.bytes(this) : undefined);
  }

  #createView(): TsRestRequest {
    const { original, url, method, headers, hasBody } = this.source;
    const view = new TsRestRequest(original ?? url, {
      method,
      headers: headers as Record<string, string>,
      signal: this.signal,
      ...(hasBody && { body: this.#bodyInit(), duplex: 'half' }),
    });
    view.query = parseFlatQuery(searchOf(url));
    Object.defineProperty(view, 'content', {
      enumerable: true,
      configurable: true,
      get: () =>
        (this.#content ??= { value: this.#rules.contentOf(this.#body?.bytes, this.#contentType) })
          .value,
      set: (value: unknown) => void (this.#content = { value }),
    });
    if (this.hasEntered) this.#showRoute(view);
    return view;
  }
}
