import type { FastifyInstance, onRequestHookHandler, RouteOptions } from 'fastify';
import { fastifyUrls, hasSplitSegment, planPathCheck } from './fastify-paths';
import { EARLY_HOOKS, privateMember, withScope, type ParserTable } from './private-members';
import { routeParsers, type BodyRules } from './route-parsers';

type Route = RouteOptions & { routePath: string };

/** A second URL for a route, with the same hooks, handler and `routeOptions.url`. */
function addAlias(app: FastifyInstance, route: Route, url: string, parsers: ParserTable): void {
  const options = { ...route, url: route.routePath, exposeHeadRoute: false };
  try {
    withScope(app, [(alias: Route) => (alias.url = url)], parsers, () => app.route(options));
  } catch (error) {
    // A route that declares this URL keeps it.
    if ((error as { code?: string }).code !== 'FST_ERR_DUPLICATED_ROUTE') throw error;
  }
}

/** Puts a check in front of a route's hooks, or where no hook needs it, in front of its handler. */
function checkFirst(route: Route, isForRoute: ReturnType<typeof planPathCheck>, asHook: boolean) {
  const { handler } = route;
  const hook: onRequestHookHandler = (request, reply, done) =>
    isForRoute(request) ? done() : reply.callNotFound();
  if (asHook) route.onRequest = [hook, route.onRequest ?? []].flat();
  else
    route.handler = function (request, reply) {
      return isForRoute(request) ? handler.call(this, request, reply) : void reply.callNotFound();
    };
}

/**
 * Makes the route that `register` adds for `path` follow the wire rules. `onRoute` hooks see it once,
 * as declared. Its other URLs, for optional parameters and a trailing slash, share what those hooks
 * gave it, so that none of them gets round a guard or has a rate limit of its own.
 */
export function addFastifyRoute(
  app: FastifyInstance,
  path: string,
  rules: BodyRules,
  register: (hasEarlyHooks: () => boolean) => void,
): void {
  const scopeHooks = privateMember(app, 'hooks');
  const scopeParsers = privateMember(app, 'contentTypeParser');
  const { onRoute } = scopeHooks;
  /** By method, as a GET route brings one for HEAD. */
  const added = new Map<unknown, { route: Route; aliases: string[] }>();
  let hasOwnHooks = false;
  let hasHooks: boolean | undefined;
  // A scope may get more hooks until the first request.
  const hasEarlyHooks = (): boolean =>
    (hasHooks ??= hasOwnHooks || EARLY_HOOKS.some((name) => scopeHooks[name].length));
  const parsers = routeParsers(scopeParsers, rules, hasEarlyHooks);

  function translate(route: Route): void {
    // Any route that these hooks add is the application's own.
    withScope(app, onRoute, scopeParsers, () => {
      for (const hook of onRoute) Reflect.apply(hook, app, [route]);
    });
    // A hook may have given it another URL, and Fastify leaves out the path `/` after a prefix.
    const ownPath = route.url.endsWith(path) ? path : '';
    const prefix = route.url.slice(0, route.url.length - ownPath.length);
    const [url, ...aliases] = fastifyUrls(prefix, ownPath);
    hasOwnHooks ||= EARLY_HOOKS.some((name) => route[name]);
    const asHook = hasOwnHooks || hasSplitSegment(path) || path.endsWith('*');
    checkFirst(route, planPathCheck(app, prefix, ownPath, hasEarlyHooks), asHook);
    route.url = url!;
    if (!added.has(route.method)) added.set(route.method, { route: { ...route }, aliases });
  }
  withScope(app, [translate], parsers, () => register(hasEarlyHooks));

  // Once the rest of the scope has declared its own routes.
  app.after(async (earlierError) => {
    if (earlierError) throw earlierError;
    for (const { route, aliases } of added.values())
      for (const url of aliases) addAlias(app, route, url, parsers);
  });
}

/** Fastify gives a GET route a HEAD of its own, unless that path has one already. */
export const headFirst = <T extends { route: { method: string } }>(routes: readonly T[]): T[] => [
  ...new Set([...routes.filter(({ route }) => route.method === 'HEAD'), ...routes]),
];
