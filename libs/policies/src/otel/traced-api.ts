import {
  context,
  propagation,
  SpanKind,
  trace,
  type Attributes,
  type SpanOptions,
  type Tracer,
} from '@opentelemetry/api';
import { tsRestFetchApi, type ApiFetcherArgs, type ApiResult } from '@tenon/core';
import {
  defaultTracer,
  methodAttributes,
  recordStatus,
  recordThrown,
  REDACTED,
  redactQuery,
  spanName,
} from './conventions';

/** What `tracedApi` adds to each call. */
export interface TracedCallOptions {
  span?: {
    /** Default: the method and the route's path, such as `GET /posts/:id`. */
    name?: string;
    /** OpenTelemetry's options for the span. Any other member becomes an attribute. */
    options?: SpanOptions | (SpanOptions & Record<string, unknown>);
  };
}

/** How a client's spans are made. */
export interface TracedApiOptions {
  /** Default: the global provider's tracer named `tenon-rest`. */
  tracer?: Tracer;
}

/** Set by a retrying fetcher further out, and counted from 0. */
type Attempt = { attempt?: number };

function urlAttributes({ path, route }: ApiFetcherArgs): Attributes {
  let url: URL;
  try {
    url = new URL(path, (globalThis as { location?: Location }).location?.href);
  } catch {
    // The fetcher inside may have a base URL of its own.
    return { 'url.full': path.replace(/\?(.*)/, (_all, query) => `?${redactQuery(query, route)}`) };
  }
  if (url.username || url.password) url.username = url.password = REDACTED;
  url.search = redactQuery(url.search.slice(1), route);
  return {
    'server.address': url.hostname.replace(/^\[|\]$/g, ''),
    'server.port': Number(url.port) || (url.protocol === 'https:' ? 443 : 80),
    'url.full': url.href,
  };
}

function spanOptionsOf(args: ApiFetcherArgs & Attempt, given: SpanOptions = {}): SpanOptions {
  const { kind = SpanKind.CLIENT, links, root, startTime, attributes, ...others } = given;
  return {
    kind,
    links,
    root,
    startTime,
    attributes: {
      ...methodAttributes(args.method),
      ...urlAttributes(args),
      'url.template': args.route.path,
      'http.request.resend_count': args.attempt || undefined,
      ...others,
      ...attributes,
    },
  };
}

/** A fetcher that gives each call a client span, and sends its context in `traceparent`. */
export function tracedApi<TArgs extends ApiFetcherArgs = ApiFetcherArgs>(
  inner: (args: TArgs) => Promise<ApiResult> = tsRestFetchApi,
  options: TracedApiOptions = {},
): (args: TArgs & TracedCallOptions) => Promise<ApiResult> {
  if (typeof inner !== 'function') {
    throw new TypeError('tracedApi takes the fetcher to wrap, or undefined, and then its options');
  }
  return async ({ span: wanted, ...rest }) => {
    const args = rest as unknown as TArgs;
    const span = (options.tracer ?? defaultTracer()).startSpan(
      wanted?.name ?? spanName(args.method, args.route.path),
      spanOptionsOf(args, wanted?.options),
    );
    const active = trace.setSpan(context.active(), span);
    const headers = { ...args.headers };
    propagation.inject(active, headers);
    try {
      const result = await context.with(active, () => inner({ ...args, headers }));
      recordStatus(span, result.status, 400);
      return result;
    } catch (error) {
      recordThrown(span, error, args.fetchOptions?.signal ?? args.signal);
      throw error;
    } finally {
      span.end();
    }
  };
}
