// Nest matches middleware against the URL by itself, and not always as Fastify matches routes: Nest 10
// passes over a trailing slash. So middleware is shown the URL in the form that the route declares.
import { privateMember } from '@tenon/fastify';
import type { ParsedMessage } from '@tenon/node';
import type { FastifyInstance, FastifyRequest } from 'fastify';

const received = new WeakMap<object, Pick<ParsedMessage, 'url' | 'originalUrl'>>();

function asDeclared(url: string, declared: string, params: object): string {
  if (!declared.endsWith('*')) return url.replace(/^([^?#]+)\/(?=[?#]|$)/, '$1');
  return '*' in params ? url : url.replace(/[?#]|$/, '/$&');
}

/** Gives the set to which Tenon's routes are to be added, as `GET /path`. No other URL is touched. */
export function showMiddlewareDeclaredUrls(app: FastifyInstance): Set<string> {
  const routes = new Set<string>();
  const show = (request: FastifyRequest, _reply: unknown, done: () => void): void => {
    // Before Fastify 4.10 the route's path has another name.
    const { url: declared } = request.routeOptions ?? { url: Reflect.get(request, 'routerPath') };
    const raw: ParsedMessage = request.raw;
    const { method, url, originalUrl } = raw;
    const isOwn = routes.has(`${method} ${declared}`);
    const shown = isOwn ? asDeclared(url!, declared!, request.params as object) : url;
    if (shown !== url) {
      received.set(raw, { url, originalUrl });
      raw.url = shown;
      if (originalUrl === url) raw.originalUrl = shown;
    }
    done();
  };
  // `addHook` would put it behind the hook that runs middleware, which Nest has added already.
  privateMember(app, 'hooks').onRequest.unshift(show);
  return routes;
}

/** Puts back the URL as it was received, once middleware has run. */
export const restoreUrl = (raw: ParsedMessage): void => void Object.assign(raw, received.get(raw));
