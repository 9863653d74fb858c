import { routeParsers, type BodyRules } from './fastify-body';
import {
  internal,
  internalKey,
  type FastifyApp,
  type FastifyMessage,
  type FastifyRouteOptions,
} from './fastify-members';
import { fastifyUrls, planParamRepair } from './fastify-paths';

type OnRoute = (options: FastifyRouteOptions) => void;

/** Runs `register` with other `onRoute` hooks and parsers. Each route keeps those it was made with. */
function withScope(
  app: FastifyApp,
  onRoute: OnRoute[],
  parsers: object,
  register: () => void,
): void {
  const hooks = internal(app, 'hooks');
  const parsersKey = internalKey(app, 'contentTypeParser');
  const saved = { onRoute: hooks.onRoute, parsers: Reflect.get(app, parsersKey) };
  hooks.onRoute = onRoute;
  Reflect.set(app, parsersKey, parsers);
  try {
    register();
  } finally {
    hooks.onRoute = saved.onRoute;
    Reflect.set(app, parsersKey, saved.parsers);
  }
}

/** The router lets a parameter be empty, so that `/posts//comments` would reach `/posts/:id/comments`. */
function refusingEmptyParams(
  handler: FastifyRouteOptions['handler'],
): FastifyRouteOptions['handler'] {
  return function (this: unknown, request, reply) {
    const { params } = request;
    for (const name in params)
      if (params[name] === '' && name !== '*') return void reply.callNotFound();
    return handler.call(this, request, reply);
  };
}

/** A second URL for a route, with the same hooks, handler and `routeOptions.url`. */
function addAlias(app: FastifyApp, route: FastifyRouteOptions, url: string, parsers: object): void {
  const options = { ...route, url: route.routePath as string, exposeHeadRoute: false };
  try {
    withScope(app, [(alias) => (alias.url = url)], parsers, () => app.route(options));
  } catch (error) {
    // A route that declares this URL keeps it.
    if ((error as { code?: string }).code !== 'FST_ERR_DUPLICATED_ROUTE') throw error;
  }
}

/**
 * Makes the route that `register` adds for `path` follow the wire rules. `onRoute` hooks see it once,
 * as declared. Its other URLs, for optional parameters and a trailing slash, share what those hooks
 * gave it, so that none of them gets round a guard or has a rate limit of its own.
 */
export function addFastifyRoute(
  app: FastifyApp,
  path: string,
  rules: BodyRules,
  register: () => void,
): void {
  const parsers = routeParsers(internal(app, 'contentTypeParser'), rules);
  const repairParams = planParamRepair(path);
  /** By method, as a GET route brings one for HEAD. */
  const added = new Map<string, { route: FastifyRouteOptions; aliases: string[] }>();

  const translate: OnRoute = (route) => {
    const [url, ...aliases] = route.url.endsWith(path)
      ? fastifyUrls(route.url.slice(0, route.url.length - path.length), path)
      : [route.url, `${route.url}/`];
    if (route.url.includes(':')) route.handler = refusingEmptyParams(route.handler);
    if (repairParams) {
      const repair = async (request: FastifyMessage): Promise<void> => repairParams(request);
      route.onRequest = [repair, route.onRequest ?? []].flat();
    }
    route.url = url!;
    if (!added.has(route.method)) added.set(route.method, { route: { ...route }, aliases });
  };
  withScope(app, [...internal(app, 'hooks').onRoute, translate], parsers, register);

  // Once the rest of the scope has declared its own routes.
  app.after((earlierError, done) => {
    try {
      for (const { route, aliases } of earlierError ? [] : added.values())
        for (const url of aliases) addAlias(app, route, url, parsers);
    } catch (error) {
      return done(error);
    }
    done(earlierError);
  });
}
