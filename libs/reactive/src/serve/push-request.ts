import { encodeQuery, type AppRoute } from '@tenon/core';
import {
  describedFailureBody,
  Pipeline,
  type EncodedReply,
  type Host,
  type HostRequest,
  type Middleware,
  type MiddlewareRequest,
} from '@tenon/server';
import type { Call } from './call';
import type { Reader } from './reader';

const host: Host<HostRequest> = {
  call: (handler, input) => handler(input),
  invalid: (_, wire) => ({ body: describedFailureBody(wire) }),
};

export interface PushReply {
  status: number;
  headers: Headers;
  body: unknown;
}

/** Middleware such as `etag()` may have encoded the body already. */
function bodyOf(reply: EncodedReply): unknown {
  if (reply.kind === 'bytes') return JSON.parse(new TextDecoder().decode(reply.body));
  return reply.kind === 'text' ? JSON.parse(reply.body) : reply.body;
}

/**
 * Reads a contract for a push, as if its subscriber had asked for it: the same middleware sees the
 * same route and query, with the stream's headers. So whatever guards a contract guards its pushes.
 */
export class PushRequester {
  readonly #pipelines = new WeakMap<object, Pipeline<HostRequest>>();

  constructor(
    readonly reader: Reader,
    private readonly route: AppRoute,
    private readonly middleware: readonly Middleware<object, object>[],
  ) {}

  async request(
    stream: MiddlewareRequest<object>,
    outerContext: object,
    search: string,
    onTags: (tags: readonly string[]) => void,
  ): Promise<PushReply> {
    const { scheme, headers, params, ip, signal } = stream;
    // The rest of the stream's query may be its credentials.
    const query = [search, encodeQuery({ ...stream.query, watch: undefined })]
      .filter(Boolean)
      .join('&');
    const url = `${this.#besideStream(stream.url.split('?')[0]!)}?${query}`;
    const reply = await this.#pipelineFor(stream.route).run(
      {
        method: 'GET',
        url,
        query,
        scheme,
        headers,
        params,
        ip,
        signal,
        bodyState: 'absent',
        readBytes: () => undefined,
      },
      {
        middleware: [(_, next) => next(outerContext), ...this.middleware],
        handler: (call: Call) => this.reader.answerPush(call, onTags),
      },
    );
    const { status } = reply;
    const marks = new Headers(reply.headers as Record<string, string>);
    return { status, headers: marks, body: status === 200 && bodyOf(reply) };
  }

  #besideStream(path: string): string {
    return path.replace(/[^/]+\/?$/, this.reader.model.name);
  }

  /** A router around the served one may have given every route a prefix, or security schemes. */
  #pipelineFor(streamRoute: MiddlewareRequest['route']): Pipeline<HostRequest> {
    if (!this.#pipelines.has(streamRoute)) {
      const { path, security, securitySchemes } = streamRoute;
      const metadata = { ...(streamRoute.metadata as object), ...(this.route.metadata as object) };
      const route = {
        ...this.route,
        path: this.#besideStream(path),
        security,
        securitySchemes,
        metadata,
      };
      this.#pipelines.set(streamRoute, new Pipeline(route, host, {}));
    }
    return this.#pipelines.get(streamRoute)!;
  }
}
