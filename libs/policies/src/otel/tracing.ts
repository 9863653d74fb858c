import {
  context,
  propagation,
  SpanKind,
  trace,
  type Attributes,
  type Context,
  type Span,
  type Tracer,
} from '@opentelemetry/api';
import { pathOf, searchOf } from '@tenon/core';
import type { Middleware, MiddlewareRequest } from '@tenon/server';
import { headerOf } from '../request';
import {
  defaultTracer,
  methodAttributes,
  recordStatus,
  recordThrown,
  redactQuery,
  spanName,
} from './conventions';

/** How a server's spans are made. */
export interface TracingOptions {
  /** Default: the global provider's tracer named `tenon-rest`. */
  tracer?: Tracer;
  /** The template of the path under which the contract is served, such as `/tenants/:tenant`. */
  basePath?: string;
}

/** The caller's span, unless the host's instrumentation has already started one under it. */
function parentOf({ headers }: MiddlewareRequest): Context {
  const active = context.active();
  const remote = propagation.extract(active, headers);
  const local = trace.getSpan(active);
  const isJoined = local && local.spanContext().traceId === trace.getSpanContext(remote)?.traceId;
  return isJoined ? trace.setSpan(remote, local) : remote;
}

function attributesOf(request: MiddlewareRequest, template: string): Attributes {
  const query = searchOf(request.url);
  return {
    ...methodAttributes(request.method),
    'http.route': template,
    'url.path': pathOf(request.url),
    'url.scheme': request.scheme,
    'url.query': query ? redactQuery(query, request.route) : undefined,
    'network.peer.address': request.ip,
    'user_agent.original': headerOf(request, 'user-agent'),
  };
}

/** Gives each request a server span, which is active further in and is `context.span`. */
export function tracing(options: TracingOptions = {}): Middleware<{ span: Span }> {
  const basePath = options.basePath?.replace(/\/$/, '') ?? '';
  return async (request, next) => {
    const template = basePath + request.route.path;
    const parent = parentOf(request);
    const span = (options.tracer ?? defaultTracer()).startSpan(
      spanName(request.method, template),
      { kind: SpanKind.SERVER, attributes: attributesOf(request, template) },
      parent,
    );
    try {
      const reply = await context.with(trace.setSpan(parent, span), () => next({ span }));
      recordStatus(span, reply.status, 500);
      return reply;
    } catch (error) {
      // The framework's error handler chooses the status, after this span has ended.
      recordThrown(span, error, request.signal);
      throw error;
    } finally {
      span.end();
    }
  };
}
