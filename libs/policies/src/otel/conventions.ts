// What client and server spans share of OpenTelemetry's conventions for HTTP.
import { SpanStatusCode, trace, type Attributes, type Span, type Tracer } from '@opentelemetry/api';
import { apiKeyNames, type AppRoute } from '@tenon/core';

const KNOWN_METHODS = new Set(
  'GET HEAD POST PUT PATCH DELETE OPTIONS CONNECT TRACE QUERY'.split(' '),
);

/** The signatures of pre-signed URLs, and OAuth's token. */
const SECRET_PARAMETERS = [
  ...['AWSAccessKeyId', 'Signature', 'sig', 'X-Goog-Signature', 'access_token'],
  ...['X-Amz-Signature', 'X-Amz-Credential', 'X-Amz-Security-Token'],
];

export const REDACTED = 'REDACTED';

/** Looked up for each span, so that the SDK may be registered, or replaced, at any time. */
export const defaultTracer = (): Tracer => trace.getTracer('tenon-rest');

export const spanName = (method: string, template: string): string =>
  `${KNOWN_METHODS.has(method) ? method : 'HTTP'} ${template}`;

export const methodAttributes = (method: string): Attributes =>
  KNOWN_METHODS.has(method)
    ? { 'http.request.method': method }
    : { 'http.request.method': '_OTHER', 'http.request.method_original': method };

/** A query without the values of well-known secrets, or of the API keys that the contract names. */
export function redactQuery(query: string, route: AppRoute): string {
  const apiKeys = apiKeyNames(route, 'query');
  return query.replace(/(^|&)([^&=]*)=[^&]*/g, (pair, start: string, written: string) => {
    const [name = ''] = new URLSearchParams(written).keys();
    const isSecret = SECRET_PARAMETERS.includes(name) || apiKeys.includes(name);
    return isSecret ? `${start}${written}=${REDACTED}` : pair;
  });
}

/** `firstError` is the lowest status that counts as a failure on this side of the call. */
export function recordStatus(span: Span, status: number, firstError: 400 | 500): void {
  span.setAttribute('http.response.status_code', status);
  if (status < firstError) return;
  span.setAttribute('error.type', `${status}`);
  span.setStatus({ code: SpanStatusCode.ERROR });
}

/** A caller that has lost interest is no failure. One that has run out of time is. */
function isDeliberateAbort(error: unknown, signal: AbortSignal | null | undefined): boolean {
  if (!signal?.aborted || (signal.reason as Error | undefined)?.name === 'TimeoutError')
    return false;
  return error === signal.reason || /^(Abort|Cancell?ed)Error$/.test((error as Error)?.name);
}

export function recordThrown(span: Span, error: unknown, signal?: AbortSignal | null): void {
  if (isDeliberateAbort(error, signal)) return;
  const thrown = error instanceof Error ? error : undefined;
  const type = thrown && (thrown.name === 'Error' ? thrown.constructor.name : thrown.name);
  span.setAttribute('error.type', type || '_OTHER');
  if (thrown || typeof error === 'string') span.recordException(error as Error | string);
  span.setStatus({ code: SpanStatusCode.ERROR, message: thrown?.message });
}
