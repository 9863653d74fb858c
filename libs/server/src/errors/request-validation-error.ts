import type { SchemaError, SchemaFailure } from '@tenon/core';
import type { RequestFailures } from '../host';
import { reportable } from './reportable-error';

/** What the Express, Fastify and Next entries each extend as their own `RequestValidationError`. */
export class RequestPartsError extends Error implements RequestFailures {
  pathParams: SchemaError | null;
  headers: SchemaError | null;
  query: SchemaError | null;
  body: SchemaError | null;

  constructor(
    pathParams: SchemaFailure | null,
    headers: SchemaFailure | null,
    query: SchemaFailure | null,
    body: SchemaFailure | null,
  ) {
    super('[ts-rest] request validation failed');
    this.pathParams = pathParams && reportable(pathParams);
    this.headers = headers && reportable(headers);
    this.query = query && reportable(query);
    this.body = body && reportable(body);
  }
}
