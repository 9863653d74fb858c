import type { SchemaError, SchemaFailure } from '@tenon/schema';
import type { RequestFailures } from '../host';
import { reportable } from './reportable-error';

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
