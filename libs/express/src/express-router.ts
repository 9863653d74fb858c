// All that Tenon takes from Express's router beyond its documented API.
import type { IRouter, Request } from 'express';
import type { ExpressVersion } from './express-paths';

interface Router {
  caseSensitive?: boolean;
  mergeParams?: boolean;
  handle(req: Request, res: unknown, done: unknown): void;
}

export interface RouterFacts {
  version: ExpressVersion;
  ignoreCase: boolean;
  /** The parameters of the path at which the router is mounted, where `req.params` lacks them. */
  mountParamsOf(req: Request): object | undefined;
}

/** The router inside an application, or the router itself. */
function routerOf(app: IRouter): Router {
  const holder = app as {
    settings?: unknown;
    lazyrouter?(): void;
    _router?: Router;
    router?: Router;
  };
  // Express 4 makes its router on first use, and throws when `app.router` is read.
  holder.lazyrouter?.();
  return holder.settings ? (holder._router ?? holder.router!) : (app as unknown as Router);
}

/** Without `mergeParams`, Express shows them to nothing inside the router, so they are noted on the way in. */
function watchMountParams(router: Router): RouterFacts['mountParamsOf'] {
  const noted = new WeakMap<Request, object>();
  const { handle } = router;
  router.handle = function (req, res, done) {
    // One request may enter a router twice, where that is mounted twice.
    if (req.params) noted.set(req, req.params);
    handle.call(this, req, res, done);
  };
  return (req) => noted.get(req);
}

export function inspectRouter(app: IRouter): RouterFacts {
  if (typeof app?.route !== 'function')
    throw new TypeError(
      'createExpressEndpoints takes an Express application or router as its third argument',
    );
  const router = routerOf(app);
  return {
    version: 'process_params' in router ? 4 : 5,
    ignoreCase: !router.caseSensitive,
    mountParamsOf: router.mergeParams ? () => undefined : watchMountParams(router),
  };
}
