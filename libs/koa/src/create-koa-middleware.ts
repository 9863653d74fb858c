import type { Context, Middleware } from 'koa';
import type { ContractRouter } from 'tenon-rest';
import {
  createDispatcher,
  type EncodedReply,
  type Host,
  type HostHandlers,
} from 'tenon-rest/adapter';
import { NodeRequest, prepareErrorPage, sendReply, startReply } from 'tenon-rest/node';
import type { ServerOptions } from 'tenon-rest/server';

/** What a handler gets from Koa, beside the parts of its request. */
export interface KoaExtras {
  ctx: Context;
}

/** The options of `createKoaMiddleware`. */
export interface KoaMiddlewareOptions extends ServerOptions {
  /** Put in front of every path. Its parameters join `params`. */
  basePath?: string;
}

/** What Koa's body parsers add to `ctx.request`. */
type Parsed = { body?: unknown; rawBody?: string | Uint8Array; file?: unknown; files?: unknown };

class KoaRequest extends NodeRequest {
  constructor(readonly ctx: Context) {
    super(ctx.req, ctx.res);
  }

  override get url(): string {
    return this.ctx.originalUrl;
  }

  override get parsedBody(): unknown {
    return (this.ctx.request as Parsed).body;
  }

  override get parsedFiles(): unknown {
    const { file, files } = this.ctx.request as Parsed;
    return files ?? file;
  }

  override readBytes(limit: number): ReturnType<NodeRequest['readBytes']> {
    const { rawBody } = this.ctx.request as Parsed;
    return rawBody === undefined ? super.readBytes(limit) : Buffer.from(rawBody);
  }
}

const host: Host<KoaRequest> = {
  call: (handler, input, { ctx }) => handler(Object.assign(input, { ctx })),
  report: (error, { ctx }) => void ctx.app.emit('error', error, ctx),
};

/** Leaves the body in `ctx.body`, where the middleware around it can see and change it. */
async function send(ctx: Context, reply: EncodedReply): Promise<void> {
  if (reply.kind === 'stream' || reply.kind === 'sent') {
    // Koa would report each client that leaves a stream as an error.
    await sendReply(ctx.res, reply);
    ctx.respond = false;
    return;
  }
  // Koa takes the type and the status from the body unless it finds them set.
  if (reply.kind === 'empty') ctx.body = null;
  startReply(ctx.res, reply);
  ctx.status = reply.status;
  if (reply.kind === 'empty') return;
  if (reply.kind !== 'json') {
    ctx.body = reply.kind === 'text' ? reply.body : Buffer.from(reply.body);
    return;
  }
  const type = ctx.response.get('content-type');
  ctx.body = typeof reply.body === 'object' && reply.body ? reply.body : JSON.stringify(reply.body);
  ctx.type = type || 'json';
}

/** Koa's own error page has only the headers on the error. They must not stay: errors can be shared. */
function keepOnErrorPage(ctx: Context, kept: object): void {
  const { onerror } = ctx;
  ctx.onerror = (error) => {
    const { headers } = Object(error) as { headers?: object };
    Reflect.set(Object(error), 'headers', { ...kept, ...headers });
    onerror.call(ctx, error);
    Reflect.set(Object(error), 'headers', headers);
  };
}

/** Koa middleware that serves a contract. Requests for other paths and methods go on to `next`. */
export function createKoaMiddleware<
  T extends ContractRouter,
  TRouter extends HostHandlers<T, KoaExtras>,
>(contract: T, router: TRouter, options: KoaMiddlewareOptions = {}): Middleware {
  const dispatcher = createDispatcher(contract, router, host, options);
  return async function tenon(ctx, next) {
    const request = new KoaRequest(ctx);
    const reply = dispatcher.dispatch(request, ctx.path);
    if (!reply) return next();
    try {
      await send(ctx, await reply);
    } catch (error) {
      prepareErrorPage(ctx.res, request.replyHeaders);
      // Koa ignores a thrown `undefined`, and never answers.
      throw error instanceof Error
        ? error
        : new Error('A handler threw a non-error', { cause: error });
    } finally {
      // A body may also fail later, when Koa serialises it.
      if (request.replyHeaders) keepOnErrorPage(ctx, request.replyHeaders);
    }
  };
}
