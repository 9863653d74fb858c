import { BadRequestException, InternalServerErrorException, StreamableFile } from '@nestjs/common';
import {
  BYTES_TYPE,
  firstFailureBody,
  responseKey,
  TsRestResponseError,
  type AppRoute,
} from '@tenon/core';
import { isPlainObject } from '@tenon/schema';
import {
  createDispatcher,
  type DispatcherOptions,
  type Endpoint,
  type Host,
} from 'tenon-rest/adapter';
import { invalidRequest, TsRestException } from './exceptions';
import { logger, type NestRequest } from './nest-request';

/** What a handler or a method returns, before it is checked. */
export type Result = { status?: unknown; body?: unknown; headers?: unknown } | undefined;

/** A `StreamableFile` as the stream and headers that it holds. */
export function unwrapFile(result: Result, request: NestRequest): Result {
  if (!(result?.body instanceof StreamableFile)) return result;
  const file = (request.file = result.body);
  const { type, disposition, length } = file.getHeaders();
  const headers = {
    // The default says nothing, and would hide the contract's type.
    'content-type': type === BYTES_TYPE ? undefined : type,
    'content-disposition': disposition,
    'content-length': length,
    ...(isPlainObject(result.headers) ? result.headers : {}),
  };
  return { ...result, headers, body: file.getStream() };
}

/** A thrown reply is treated like one that is returned. Any other error is thrown again. */
export function thrownResult(error: unknown): Result {
  if (!(error instanceof TsRestResponseError)) throw error;
  return { ...error, status: error.statusCode };
}

/** Calls a handler. A `TsRestException` is checked and encoded like a reply that is returned. */
async function resultOf(call: () => unknown, request: NestRequest): Promise<Result> {
  request.hasReachedHandler = true;
  try {
    return (await call()) as Result;
  } catch (error) {
    if (!(error instanceof TsRestException)) return thrownResult(error);
    request.thrown = error;
    return { status: error.getStatus(), body: error.getResponse() };
  }
}

/** A route with no handler yet, since a controller gives that with each request. */
export function compileRoute(
  route: AppRoute,
  options: DispatcherOptions,
  style: 'handler' | 'method',
): Endpoint<NestRequest> {
  const host: Host<NestRequest> = {
    async call(handler, input, request) {
      const result = unwrapFile(await resultOf(() => handler(input), request), request);
      if (!options.responseValidation || result?.status === undefined) return result;
      if (responseKey(route, Number(result.status)) !== undefined) return result;
      // A reply that can have no body releases the stream that it was given.
      await NO_ROUTE.answer({ status: 204, body: result.body }, request);
      throw new InternalServerErrorException(
        `[ts-rest] Couldn't find a response schema for ${result.status} on route ${route.path}`,
      );
    },
    invalid(failures, wire) {
      const error =
        style === 'method'
          ? new BadRequestException(firstFailureBody(wire))
          : invalidRequest(failures, wire);
      return { error, body: error.getResponse() };
    },
    readsUntypedBody: (_type, request) => 'payload' in request && request.payload !== undefined,
    report: (error) => logger.error(error),
  };
  return createDispatcher({ route }, { route() {} }, host, options).endpoints[0]!;
}

/** Encodes a reply that belongs to no route. */
export const NO_ROUTE = compileRoute({ method: 'GET', path: '*', responses: {} }, {}, 'method');
