import {
  BadRequestException,
  HttpException,
  InternalServerErrorException,
  type HttpExceptionOptions,
} from '@nestjs/common';
import {
  reportableFailures,
  routeLabel,
  toWireFailures,
  type AppRoute,
  type RequestFailures,
  type ServerInferResponses,
  type WireFailures,
} from '@tenon/core';
import { brand, reportable, type SchemaError, type SchemaFailure } from '@tenon/schema';
import type { EncodedReply } from 'tenon-rest/adapter';

const resultsBody = (wire: WireFailures): object => ({
  paramsResult: wire.pathParams,
  headersResult: wire.headers,
  queryResult: wire.query,
  bodyResult: wire.body,
});

/** An invalid request, with the error of each part, or `null` for a part that is valid. */
export class RequestValidationError extends BadRequestException implements RequestFailures {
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
    const failures = reportableFailures(pathParams, headers, query, body);
    super(resultsBody(toWireFailures(failures)));
    this.pathParams = failures.pathParams;
    this.headers = failures.headers;
    this.query = failures.query;
    this.body = failures.body;
  }
}
brand(RequestValidationError, 'nest.RequestValidationError');

/** The error for a route's own limit on issues. */
export function invalidRequest(failures: RequestFailures, wire: WireFailures): HttpException {
  const { pathParams, headers, query, body } = failures;
  const error = new RequestValidationError(pathParams, headers, query, body);
  Object.assign(error.getResponse(), resultsBody(wire));
  return error;
}

/** A reply that breaks the contract. The issues are in `error`, and stay off the wire. */
export class ResponseValidationError extends InternalServerErrorException {
  error: SchemaError;

  constructor(
    public appRoute: AppRoute,
    error: SchemaFailure,
  ) {
    super(`[ts-rest] Response validation failed for ${routeLabel(appRoute)}`);
    this.error = reportable(error);
  }
}
brand(ResponseValidationError, 'nest.ResponseValidationError');

/** Throw it to answer with one of a route's responses, by way of Nest's exception filters. */
export class TsRestException<T extends AppRoute> extends HttpException {
  constructor(_route: T, response: ServerInferResponses<T>, options?: HttpExceptionOptions) {
    const { status, body } = response as { status: number; body: string };
    super(body, status, options);
  }
}
brand(TsRestException, 'nest.TsRestException');

/** Carries a problem document past interceptors, which would reshape it. */
export class ProblemException extends HttpException {
  constructor(readonly reply: EncodedReply) {
    super(reply.body as object, reply.status);
  }
}
