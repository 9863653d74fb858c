import type { Context, Env, MiddlewareHandler } from 'hono';
import type { ContractRouter } from 'tenon-rest';
import {
  createDispatcher,
  FetchRequest,
  Refusal,
  toResponse,
  type Host,
  type HostHandlers,
} from 'tenon-rest/adapter';
import type { ServerOptions } from 'tenon-rest/server';

/** What a handler gets from Hono, beside the parts of its request. */
export interface HonoExtras<TEnv extends Env = Env> {
  c: Context<TEnv>;
}

/** The options of `createHonoMiddleware`. */
export interface HonoMiddlewareOptions extends ServerOptions {
  /** Put in front of every path. Its parameters join `params`. */
  basePath?: string;
  /** Hono's helper of this name for your runtime. Without it, middleware has no `ip`. */
  getConnInfo?: (c: Context) => { remote: { address?: string } };
  /** Called with an error that comes too late for `app.onError`, as in a stream. Default `console.error`. */
  onError?: (error: unknown, c: Context) => unknown;
}

class HonoRequest extends FetchRequest {
  constructor(
    readonly c: Context,
    private readonly options: HonoMiddlewareOptions,
  ) {
    super(c.req.raw);
  }

  override get ip(): string | undefined {
    return this.options.getConnInfo?.(this.c).remote.address;
  }

  override async readBytes(limit: number): Promise<Uint8Array> {
    if (!this.c.req.raw.bodyUsed) return super.readBytes(limit)!;
    // Hono keeps what earlier middleware has read, but a form or text may not give the bytes back.
    const { arrayBuffer, formData, text } = this.c.req.bodyCache;
    if (!arrayBuffer && (formData || (await text)?.includes('\uFFFD')))
      throw new Error('Middleware has consumed the request body. Call c.req.arrayBuffer() first.');
    const bytes = new Uint8Array(await this.c.req.arrayBuffer());
    if (bytes.length > limit) throw Refusal.bodyTooLarge(limit);
    return bytes;
  }
}

/** Unless `strict` is off, Hono's guards on `/admin` miss `/admin/`. So that is sent round to them. */
function redirectFinalSlash({ c, url }: HonoRequest, declaredPath: string): Response | undefined {
  const [, segment, query = ''] = /^[^?]*\/([^/?]+)\/(\?.*)?$/.exec(url) ?? [];
  if (!segment || /[/*]$/.test(declaredPath)) return undefined;
  return c.redirect(`../${segment}${query}`, 308);
}

/** Hono middleware that serves a contract. Requests for other paths and methods go on to `next`. */
export function createHonoMiddleware<T extends ContractRouter, TEnv extends Env = Env>(
  contract: T,
  // The indexing keeps the compiler from inferring the contract backwards through the handlers.
  router: [HostHandlers<T, HonoExtras<TEnv>>][T extends unknown ? 0 : never],
  options: HonoMiddlewareOptions = {},
): MiddlewareHandler<TEnv> {
  const { onError = (error) => console.error(error) } = options;
  const host: Host<HonoRequest> = {
    call: (handler, input, { c }) => handler(Object.assign(input, { c })),
    report: (error, { c }) => void onError(error, c),
  };
  const dispatcher = createDispatcher(contract, router, host, options);

  return async function tenon(c, next) {
    const request = new HonoRequest(c, options);
    const match = c.req.path.endsWith('/') && dispatcher.match(request);
    const redirect =
      match && !match.isPreflight && redirectFinalSlash(request, match.endpoint.route.path);
    if (redirect) return redirect;
    const reply = dispatcher.dispatch(request);
    if (!reply) return next();
    try {
      const response = await toResponse(await reply, request, {
        create: (body, init) => c.newResponse(body as null, init as ResponseInit & { status: 200 }),
        onStreamError: (error) => onError(error, c),
      });
      // It has the earlier headers already, and Hono would lay them over it again.
      c.res = undefined;
      c.res = response;
    } catch (error) {
      for (const [name, values] of Object.entries(request.replyHeaders ?? {}))
        for (const value of [values].flat())
          c.header(name, value, { append: name === 'set-cookie' });
      // Hono gives only an `Error` to `app.onError`.
      throw error instanceof Error
        ? error
        : new Error(`A handler threw ${error}`, { cause: error });
    }
  };
}
