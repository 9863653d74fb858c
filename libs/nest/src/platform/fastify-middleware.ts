// Nest matches middleware against the URL by itself, and not always as Fastify matches routes: Nest 10
// passes over a trailing slash. So middleware is shown the URL in the form that the route declares.
import {
  fastifyInternal,
  fastifyInternalKey,
  type FastifyApp,
  type FastifyMessage,
  type ParsedMessage,
} from '@tenon/node';

type Urls = Pick<ParsedMessage, 'url' | 'originalUrl'>;

const received = new WeakMap<object, Urls>();

function asDeclared(url: string, declared: string, params: object): string {
  if (!declared.endsWith('*')) return url.replace(/^([^?#]+)\/(?=[?#]|$)/, '$1');
  return '*' in params ? url : url.replace(/[?#]|$/, '/$&');
}

/** Gives the set to which the paths of Tenon's routes are to be added. */
export function showMiddlewareDeclaredUrls(app: FastifyApp): Set<string> {
  const paths = new Set<string>();
  let contextKey: symbol | undefined;
  const normalize = (request: FastifyMessage, _reply: unknown, done: () => void): void => {
    contextKey ??= fastifyInternalKey(request, 'context');
    const declared: string | undefined = Reflect.get(request, contextKey).config?.url;
    const raw: ParsedMessage = request.raw;
    const { url, originalUrl } = raw;
    const shown =
      declared && paths.has(declared) ? asDeclared(url!, declared, request.params) : url;
    if (shown !== url) {
      received.set(raw, { url, originalUrl });
      raw.url = shown;
      if (originalUrl === url) raw.originalUrl = shown;
    }
    done();
  };
  // `addHook` would put it behind the hook that runs middleware, which Nest has added already.
  fastifyInternal(app, 'hooks').onRequest.unshift(normalize);
  return paths;
}

/** Puts back the URL as it was received, once middleware has run. */
export function restoreUrl(raw: ParsedMessage): void {
  const urls = received.get(raw);
  if (urls) Object.assign(raw, urls);
}
