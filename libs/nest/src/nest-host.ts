import {
  BadRequestException,
  InternalServerErrorException,
  Logger,
  StreamableFile,
} from '@nestjs/common';
import { BYTES_TYPE, firstFailureBody, responseKey, type AppRoute } from '@tenon/core';
import { isPlainObject, isPromise, type MaybePromise } from '@tenon/schema';
import { discardBody, thrownReply, type Host, type RawReply } from '@tenon/server';
import { invalidRequest, TsRestException } from './exceptions';
import type { NestRequest } from './platform/platform';

export const logger = new Logger('Tenon');

/** A `StreamableFile` as the stream and headers that it holds. */
export function unwrapFile(raw: RawReply, request: NestRequest): RawReply {
  if (!(raw?.body instanceof StreamableFile)) return raw;
  const file = (request.file = raw.body);
  const { type, disposition, length } = file.getHeaders();
  const headers = {
    // The default says nothing, and would hide the contract's type.
    'content-type': type === BYTES_TYPE ? undefined : type,
    'content-disposition': disposition,
    'content-length': length,
    ...(isPlainObject(raw.headers) ? raw.headers : {}),
  };
  return { ...raw, headers, body: file.getStream() };
}

/** A thrown reply is checked and encoded like one that is returned. */
function replyOfThrown(error: unknown, request: NestRequest): RawReply {
  if (!(error instanceof TsRestException)) return thrownReply(error);
  request.thrown = error;
  return { status: error.getStatus(), body: error.getResponse() };
}

function mustBeDeclared(raw: RawReply, route: AppRoute): void {
  if (raw?.status === undefined || responseKey(route, Number(raw.status)) !== undefined) return;
  discardBody(raw.body);
  throw new InternalServerErrorException(
    `[ts-rest] Couldn't find a response schema for ${raw.status} on route ${route.path}`,
  );
}

export function nestHost(style: {
  isMethodStyle: boolean;
  refusesUndeclared?: boolean;
}): Host<NestRequest> {
  return {
    call(handler, input, request, route): MaybePromise<RawReply> {
      const finish = (raw: RawReply): RawReply => {
        const reply = unwrapFile(raw, request);
        if (style.refusesUndeclared) mustBeDeclared(reply, route);
        return reply;
      };
      request.hasReachedHandler = true;
      let result: MaybePromise<RawReply>;
      try {
        result = handler(input) as MaybePromise<RawReply>;
      } catch (error) {
        result = replyOfThrown(error, request);
      }
      return isPromise(result)
        ? Promise.resolve(result).then(finish, (error) => finish(replyOfThrown(error, request)))
        : finish(result);
    },
    invalid(failures, wire) {
      const error = style.isMethodStyle
        ? new BadRequestException(firstFailureBody(wire))
        : invalidRequest(failures, wire);
      return { error, body: error.getResponse() };
    },
    readsUntypedBody: (_essence, request) => 'payload' in request && request.payload !== undefined,
    report: (error) => logger.error(error),
  };
}
