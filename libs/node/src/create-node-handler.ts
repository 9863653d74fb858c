import type { IncomingHttpHeaders, IncomingMessage, ServerResponse } from 'node:http';
import type { Http2ServerRequest, Http2ServerResponse } from 'node:http2';
import {
  FORM_TYPE,
  isJsonType,
  type ContractRouter,
  type HttpKeys,
  type RequestParts,
  type RouteLike,
  type ServerReplies,
} from '@tenon/core';
import type { MaybePromise } from '@tenon/schema';
import {
  describedFailureBody,
  encodeReply,
  pathOf,
  RouteTable,
  serverErrorReply,
  type EncodedReply,
  type Host,
  type ServerOptions,
} from '@tenon/server';
import { breakConnection } from './connection';
import { NodeRequest } from './node-request';
import { prepareErrorPage, sendReply } from './send-reply';

/** What a handler gets from Node, beside the parts of its request. */
export interface NodeExtras {
  req: IncomingMessage;
  res: ServerResponse;
  /** Aborts when the client goes away. */
  signal: AbortSignal;
}

/** A route's handler on Node. */
export type AppRouteImplementation<TRoute extends RouteLike> = (
  args: RequestParts<TRoute, IncomingHttpHeaders> & NodeExtras,
) => MaybePromise<ServerReplies<TRoute>>;

/** A handler for each HTTP route of a contract. */
export type RouterImplementation<T> = {
  [K in HttpKeys<T>]: T[K] extends RouteLike
    ? AppRouteImplementation<T[K]>
    : RouterImplementation<T[K]>;
};

/** The options of `createNodeHandler`. */
export interface NodeHandlerOptions extends ServerOptions {
  /** Put in front of every path. Its parameters join `params`. */
  basePath?: string;
  /** Hears of what a handler throws, and may answer through `res`. Default `console.error`. */
  onError?: (error: unknown, req: IncomingMessage, res: ServerResponse) => unknown;
}

/** They describe the body that failed, and would mislabel the error's. */
const BODY_HEADERS = [
  'content-type',
  'content-length',
  'content-encoding',
  'content-disposition',
  'etag',
];

/** A listener for an HTTP, HTTPS or HTTP/2 server, which serves a contract with no framework. */
export function createNodeHandler<
  T extends ContractRouter,
  TRouter extends RouterImplementation<T>,
>(
  contract: T,
  router: TRouter,
  options: NodeHandlerOptions = {},
): (req: IncomingMessage | Http2ServerRequest, res: ServerResponse | Http2ServerResponse) => void {
  const { onError = (error) => console.error(error) } = options;

  async function report(error: unknown, { req, res }: NodeRequest): Promise<void> {
    try {
      await onError(error, req, res);
    } catch (failure) {
      console.error(failure);
    }
  }

  const host: Host<NodeRequest> = {
    call(handler, input, { req, res }) {
      const args = input as typeof input & NodeExtras;
      args.req = req;
      args.res = res;
      return handler(args);
    },
    invalid: (_failures, wire) => ({ body: describedFailureBody(wire) }),
    // Uploads and other bytes are left for the handler to stream from `req`.
    readsUntypedBody: (essence) =>
      isJsonType(essence) || essence === FORM_TYPE || essence.startsWith('text/'),
    report,
  };
  const table = new RouteTable(contract, router, host, options);

  async function answerFailure(error: unknown, request: NodeRequest): Promise<void> {
    const { req, res } = request;
    if (!res.headersSent) for (const name of BODY_HEADERS) res.removeHeader(name);
    prepareErrorPage(res, request.replyHeaders);
    await report(error, request);
    if (res.headersSent) return void (res.writableEnded || breakConnection(res));
    const route = table.find(request.method, pathOf(req.url!))?.value.route;
    await sendReply(res, encodeReply(serverErrorReply(route ?? {})));
  }

  // HTTP/2's compatibility classes have the members of HTTP/1's that are used here.
  return (anyRequest, anyResponse) => {
    const req = anyRequest as IncomingMessage;
    const res = anyResponse as ServerResponse;
    const request = new NodeRequest(req, res);
    const fail = (error: unknown): void =>
      void answerFailure(error, request).catch(() => res.destroy());
    const send = (reply: EncodedReply): void => {
      try {
        sendReply(res, reply)?.catch(fail);
      } catch (error) {
        fail(error);
      }
    };
    table.handle(request, pathOf(req.url!)).then(send, fail);
  };
}
