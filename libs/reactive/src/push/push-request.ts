import { encodeQuery, pathOf, type AppRoute } from '@tenon/core';
import { UNPROMPTED } from '@tenon/policies';
import {
  Pipeline,
  type EncodedReply,
  type HostRequest,
  type Middleware,
  type MiddlewareReply,
  type MiddlewareRequest,
} from '@tenon/server';
import { read } from '../cache/read';
import { StoreWait } from '../cache/store-wait';
import type { ContractModel } from '../model/model';
import type { Call } from '../serve/call';
import { replyToError } from '../serve/contract-reader';
import type { Origin } from '../serve/origin';
import { writeMarks } from '../wire/marks';
import { SharedReads } from './shared-reads';
import type { Watch } from './watch';

/** What each push takes from its stream's request. */
export interface Subscriber extends Pick<
  MiddlewareRequest,
  'route' | 'scheme' | 'headers' | 'params' | 'ip' | 'signal'
> {
  path: string;
  /** The query less the subscriptions. It may hold credentials. */
  otherQuery: string;
  /** What middleware around the served router has passed on. */
  outerContext: object;
}

export interface PushReply {
  status: number;
  headers: Headers;
  body: unknown;
}

/** These are about the stream itself. With them, `etag()` could answer every push with 304 or 412. */
const CONDITION_HEADER = /^if-(match|none-match|modified-since|unmodified-since|range)$/;

export function subscriberOf(stream: MiddlewareRequest<object>, outerContext: object): Subscriber {
  const { route, scheme, params, ip, signal } = stream;
  const headers = Object.fromEntries(
    Object.entries(stream.headers).filter(([name]) => !CONDITION_HEADER.test(name)),
  );
  const path = pathOf(stream.url);
  const otherQuery = encodeQuery({ ...stream.query, watch: undefined });
  return { route, scheme, headers, params, ip, signal, path, otherQuery, outerContext };
}

/** A watch's id is `Name?params`. */
export function splitWatchId(id: string): { name: string; search: string } {
  const at = id.indexOf('?');
  return at < 0 ? { name: id, search: '' } : { name: id.slice(0, at), search: id.slice(at + 1) };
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
  readonly model: ContractModel;
  readonly sharedReads = new SharedReads();
  readonly #pipelines = new WeakMap<object, Pipeline<HostRequest>>();

  constructor(
    private readonly origin: Origin,
    private readonly route: AppRoute,
    private readonly middleware: readonly Middleware<object, object>[],
  ) {
    this.model = origin.model;
  }

  /** `onTags` is called before anything is read. */
  async request(
    subscriber: Subscriber,
    watch: Watch,
    onTags: (tags: readonly string[]) => void,
  ): Promise<PushReply> {
    const { scheme, headers, params, ip, signal, outerContext } = subscriber;
    const query = [splitWatchId(watch.id).search, subscriber.otherQuery].filter(Boolean).join('&');
    const context = watch.isPrompted ? outerContext : { ...outerContext, [UNPROMPTED]: true };
    const reply = await this.#pipelineFor(subscriber.route).run(
      {
        method: 'GET',
        url: `${this.#besideStream(subscriber.path)}?${query}`,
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
        middleware: [(_, next) => next(context), ...this.middleware],
        handler: (call: Call) => this.#answer(call, watch, onTags),
      },
    );
    const { status } = reply;
    const marks = new Headers(reply.headers as Record<string, string>);
    return { status, headers: marks, body: status === 200 && bodyOf(reply) };
  }

  /** A push has no latency budget. */
  async #answer(
    call: Call,
    watch: Watch,
    onTags: (tags: readonly string[]) => void,
  ): Promise<MiddlewareReply> {
    const { origin } = this;
    const slot = await origin.slotOf(call);
    onTags(slot.tags);
    try {
      const { entry, outcome } = await this.sharedReads.read(slot.key?.local, watch.dueSince, () =>
        read(origin.cache, slot, { storeWait: new StoreWait(), waits: true }),
      );
      const { stamp } = entry;
      const headers = writeMarks({ latency: 'normal', cache: outcome, durationMs: 0, stamp });
      return { status: 200, headers, body: await origin.finish(entry.data, false) };
    } catch (error) {
      return replyToError(error);
    }
  }

  #besideStream(path: string): string {
    return path.replace(/[^/]+\/?$/, this.model.name);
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
      this.#pipelines.set(streamRoute, new Pipeline(route, {}, {}));
    }
    return this.#pipelines.get(streamRoute)!;
  }
}
