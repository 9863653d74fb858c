// An invalid request as ts-rest's servers report it: the error classes and the bodies of their 400s.
import {
  DEFAULT_ISSUE_LIMIT,
  reportable,
  toWireError,
  type SchemaError,
  type SchemaFailure,
  type WireError,
} from '@tenon/schema';

/** The error of each part of a request, or `null` for a part that is valid. */
export interface RequestFailures {
  pathParams: SchemaError | null;
  headers: SchemaError | null;
  query: SchemaError | null;
  body: SchemaError | null;
}

/** The same errors as JSON of bounded size, with nothing of the request's values in it. */
export type WireFailures = Record<keyof RequestFailures, WireError | null>;

/** Each part's error in its wire form, with at most `limit` issues among them. */
export function toWireFailures(
  { pathParams, headers, query, body }: RequestFailures,
  limit = DEFAULT_ISSUE_LIMIT,
): WireFailures {
  const allowance = { remaining: limit };
  return {
    pathParams: pathParams && toWireError(pathParams, allowance),
    headers: headers && toWireError(headers, allowance),
    query: query && toWireError(query, allowance),
    body: body && toWireError(body, allowance),
  };
}

/** The body with the first part that failed. */
export const firstFailureBody = (wire: WireFailures): WireError | null =>
  wire.pathParams ?? wire.headers ?? wire.query ?? wire.body;

/** The body with all four parts. */
export const combinedFailureBody = (wire: WireFailures): Record<string, WireError | null> => ({
  pathParameterErrors: wire.pathParams,
  headerErrors: wire.headers,
  queryParameterErrors: wire.query,
  bodyErrors: wire.body,
});

export const INVALID_REQUEST_MESSAGE = 'Request validation failed';

/** The combined body with a message. */
export const describedFailureBody = (wire: WireFailures): Record<string, unknown> => ({
  message: INVALID_REQUEST_MESSAGE,
  ...combinedFailureBody(wire),
});

/** Refuses, at start-up, a `requestValidationErrorHandler` that is no function and none of `names`. */
export function checkValidationErrorHandler(handler: unknown, names: readonly string[]): void {
  if (handler == null || typeof handler === 'function' || names.includes(handler as string)) return;
  const choices = names.map((name) => `'${name}'`).join(', ');
  throw new TypeError(
    `requestValidationErrorHandler must be ${choices} or a function, not ${String(handler)}`,
  );
}

type Failure = SchemaFailure | null;

/** The arguments of each entry's `RequestValidationError`, as errors that are safe to report. */
export const reportableFailures = (
  pathParams: Failure,
  headers: Failure,
  query: Failure,
  body: Failure,
): RequestFailures => ({
  pathParams: pathParams && reportable(pathParams),
  headers: headers && reportable(headers),
  query: query && reportable(query),
  body: body && reportable(body),
});

/** What the Express, Fastify and Next entries each extend as their own `RequestValidationError`. */
export class RequestPartsError extends Error implements RequestFailures {
  declare pathParams: SchemaError | null;
  declare headers: SchemaError | null;
  declare query: SchemaError | null;
  declare body: SchemaError | null;

  constructor(
    pathParams: SchemaFailure | null,
    headers: SchemaFailure | null,
    query: SchemaFailure | null,
    body: SchemaFailure | null,
  ) {
    super('[ts-rest] request validation failed');
    Object.assign(this, reportableFailures(pathParams, headers, query, body));
  }
}
