import { combinedFailureBody, firstFailureBody, type WireFailures } from '@tenon/core';
import type { Request, Response } from 'express';
import type { Host } from 'tenon-rest/adapter';
import { ExpressRequest } from './express-bridge';
import { RequestValidationError } from './request-validation-error';

type SendFile = (this: Response, ...args: unknown[]) => void;

const sendingFile = new WeakSet<Response>();

/** `res.sendFile` and `res.download` write nothing until they have opened the file, so note the call. */
const watchedSendFile: SendFile = function (...args) {
  const callback = args.at(-1);
  sendingFile.add(this);
  if (typeof callback === 'function') {
    args[args.length - 1] = (error: unknown) => {
      sendingFile.delete(this);
      callback(error);
    };
  }
  (Object.getPrototypeOf(this).sendFile as SendFile).apply(this, args);
};

export class RouteRequest extends ExpressRequest<Request, Response> {
  override get sentStatus(): number | undefined {
    return sendingFile.has(this.res) ? this.res.statusCode : super.sentStatus;
  }
}

export const failureBody = (mode: unknown, wire: WireFailures): unknown =>
  mode === 'combined' ? combinedFailureBody(wire) : firstFailureBody(wire);

export const expressHost = (mode: unknown): Host<RouteRequest> => ({
  call(handler, input, { req, res }) {
    const args = input as typeof input & Record<string, unknown>;
    const uploads = req as { file?: unknown; files?: unknown };
    args.req = req;
    args.res = res;
    args.file = uploads.file;
    args.files = uploads.files;
    if (!Object.hasOwn(res, 'sendFile')) res.sendFile = watchedSendFile;
    return handler(args);
  },
  invalid: ({ pathParams, headers, query, body }, wire) => ({
    error: new RequestValidationError(pathParams, headers, query, body),
    body: failureBody(mode, wire),
  }),
  // As in ts-rest, a body with no schema is left to the application's parsers.
  readsUntypedBody: () => false,
});
