import {
  describedFailureBody,
  messageOfBody,
  reportableFailures,
  routeLabel,
  toWireFailures,
  type AppRoute,
} from '@tenon/core';
import { brand, reportable, type SchemaError, type SchemaFailure } from '@tenon/schema';

/** Throw it from a handler or middleware to answer with any status and body. It is not validated. */
export class TsRestHttpError extends Error {
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- a caught error has no known route
  body: any;

  constructor(
    public statusCode: number,
    body: unknown,
    public contentType = 'application/json',
  ) {
    super(messageOfBody(body));
    this.name = this.constructor.name;
    this.body = body;
  }
}
brand(TsRestHttpError, 'TsRestHttpError');

/** An invalid request, with the error of each part, or `null` for a part that is valid. */
export class RequestValidationError extends TsRestHttpError {
  pathParamsError: SchemaError | null;
  headersError: SchemaError | null;
  queryError: SchemaError | null;
  bodyError: SchemaError | null;

  constructor(
    pathParams: SchemaFailure | null,
    headers: SchemaFailure | null,
    query: SchemaFailure | null,
    body: SchemaFailure | null,
  ) {
    const failures = reportableFailures(pathParams, headers, query, body);
    super(400, describedFailureBody(toWireFailures(failures)));
    this.pathParamsError = failures.pathParams;
    this.headersError = failures.headers;
    this.queryError = failures.query;
    this.bodyError = failures.body;
  }
}
brand(RequestValidationError, 'serverless.RequestValidationError');

/** A handler's reply that breaks the contract. The caller gets a 500 that reveals nothing. */
export class ResponseValidationError extends TsRestHttpError {
  error: SchemaError;
  declare cause: SchemaError;

  constructor(
    public appRoute: AppRoute,
    error: SchemaFailure,
  ) {
    super(500, { message: 'Server Error' });
    this.message = `[ts-rest] Response validation failed for ${routeLabel(appRoute)}: ${error.message}`;
    this.error = this.cause = reportable(error);
  }
}
brand(ResponseValidationError, 'serverless.ResponseValidationError');
// It also passes for the core's class, which is what ts-rest 3.53 gives an `errorHandler`.
brand({ prototype: ResponseValidationError.prototype }, 'ResponseValidationError');
