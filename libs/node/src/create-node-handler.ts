import type { IncomingHttpHeaders, IncomingMessage, ServerResponse } from 'node:http';
import type { Http2ServerRequest, Http2ServerResponse } from 'node:http2';
import {
  isDeparture,
  pathOf,
  type ContractRouter,
  type HttpKeys,
  type RequestParts,
  type RouteLike,
  type ServerReplies,
} from '@tenon/core';
import type { MaybePromise } from '@tenon/schema';
import { createDispatcher, type EncodedReply, type Host } from 'tenon-rest/adapter';
import type { ServerOptions } from 'tenon-rest/server';
import { breakConnection } from './connection';
import { NodeRequest } from './node-request';
import { prepareErrorPage, removeBodyHeaders, sendReply } from './send-reply';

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
  /**
   * Takes each request that is for no route, in place of the 404 or 405. `next` is the listener's third
   * argument, so `(req, res, next) => next?.()` makes it middleware for Connect and its kin.
   */
  fallback?: (req: IncomingMessage, res: ServerResponse, next?: () => void) => unknown;
}

/** A listener for an HTTP, HTTPS or HTTP/2 server, which serves a contract with no framework. */
export function createNodeHandler<
  T extends ContractRouter,
  TRouter extends RouterImplementation<T>,
>(
  contract: T,
  router: TRouter,
  options: NodeHandlerOptions = {},
): (
  req: IncomingMessage | Http2ServerRequest,
  res: ServerResponse | Http2ServerResponse,
  next?: () => void,
) => void {
  const { onError = (error) => console.error(error), fallback } = options;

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
    report,
  };
  const dispatcher = createDispatcher(contract, router, host, options);

  async function answerFailure(error: unknown, request: NodeRequest, path: string): Promise<void> {
    const { res } = request;
    if (isDeparture(error, request.signal)) return;
    removeBodyHeaders(res);
    prepareErrorPage(res, request.replyHeaders);
    // They are on the response now, and cookies would be added twice.
    request.replyHeaders = undefined;
    await report(error, request);
    if (res.headersSent) return void (res.writableEnded || breakConnection(res));
    await sendReply(res, dispatcher.answerError(error, request, path));
  }

  // HTTP/2's compatibility classes have the members of HTTP/1's that are used here.
  return (anyRequest, anyResponse, next) => {
    const req = anyRequest as IncomingMessage;
    const res = anyResponse as ServerResponse;
    const request = new NodeRequest(req, res);
    // Where it is mounted in another server, `req.url` lacks the mount path.
    const path = pathOf(req.url!);
    const fail = (error: unknown): void =>
      void answerFailure(error, request, path).catch(() => res.destroy());
    const send = (reply: EncodedReply): void => {
      try {
        sendReply(res, reply)?.catch(fail);
      } catch (error) {
        fail(error);
      }
    };
    const reply = dispatcher.dispatch(request, path);
    if (reply) reply.then(send, fail);
    else if (fallback) (async () => fallback(req, res, next))().catch(fail);
    else send(dispatcher.answerUnmatched(request, path));
  };
}
