// What Express's router does for its own routes, done for those that the route tree dispatches.
import type { RouteTable } from '@tenon/server';
import type { IRouter, Request, RequestHandler, RequestParamHandler } from 'express';
import type { RouteRequest } from './express-host';

export interface RouterInternals {
  caseSensitive?: boolean;
  handle(req: Request, res: unknown, done: unknown): void;
  params?: Record<string, RequestParamHandler[] | undefined>;
}

/** The router inside an application, or the router itself. */
export function routerOf(app: IRouter): RouterInternals {
  if (typeof app?.use !== 'function')
    throw new TypeError(
      'createExpressEndpoints takes an Express application or router as its third argument',
    );
  const holder = app as {
    settings?: unknown;
    lazyrouter?(): void;
    _router?: RouterInternals;
    router?: RouterInternals;
  };
  // Express 4 makes its router on first use, and throws when `app.router` is read.
  holder.lazyrouter?.();
  return holder.settings ? (holder._router ?? holder.router!) : (app as unknown as RouterInternals);
}

/**
 * Gives the parameters of the path at which a router is mounted. Without `mergeParams`, Express shows
 * them to nothing inside the router, so they are noted on the way in.
 */
export function watchMountParams(router: RouterInternals): (req: Request) => object | undefined {
  const seen = new WeakMap<Request, object>();
  const { handle } = router;
  router.handle = function (req, res, done) {
    if (req.params && Object.keys(req.params).length) seen.set(req, req.params);
    handle.call(this, req, res, done);
  };
  return (req) => seen.get(req);
}

/** The `app.param` callbacks for a route's parameters, which often load a record or guard it. */
export function paramLayers(
  { params }: RouterInternals,
  names: readonly string[],
): RequestHandler[] {
  return names.flatMap((name) =>
    (params && Object.hasOwn(params, name) ? params[name]! : []).map(
      (callback): RequestHandler =>
        (req, res, next) =>
          callback(req, res, next, req.params[name], name),
    ),
  );
}

/**
 * Express answers OPTIONS with the methods of its own routes, once nothing else has answered. This
 * gives it one route per method, which matches through the tree and serves nothing.
 */
export function listMethods(app: IRouter, table: RouteTable<RouteRequest>): void {
  for (const method of new Set(table.endpoints.map(({ route }) => route.method))) {
    const exec = (path: string): string[] | null => (table.find(method, path) ? [path] : null);
    const route = app.route(Object.assign(/^$/, { exec }));
    route[method.toLowerCase() as Lowercase<typeof method>]((_req, _res, next) => next());
  }
}
