// A contract's path in the syntax of Fastify's router, and what that router reads in another way.
import { pathOf, pathVariants, segmentsOf, writeVariant, type PathVariant } from '@tenon/core';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { createDispatcher } from 'tenon-rest/adapter';

/** The router compares decoded text, and reads `::` as a colon. */
function writeText(text: string): string {
  const escaped = text.replaceAll(':', '::');
  try {
    return decodeURI(escaped);
  } catch {
    return escaped;
  }
}

function writeUrl(variant: PathVariant): string {
  const writeName = (name: string, index: number): string => {
    if (name === '*') return name;
    const isLast = index === variant.names.length - 1;
    const next = variant.texts[index + 1]!;
    // A pattern ends the name, which would otherwise run on into the text after it.
    return next.startsWith('/') || (isLast && !next) ? `:${name}` : `:${name}([\\s\\S]+)`;
  };
  return writeVariant(variant, writeName, writeText);
}

/** Every URL that must reach a route, the declared one first. */
export function fastifyUrls(prefix: string, path: string): string[] {
  if (!path) return [prefix, `${prefix}/`];
  const base = path.startsWith('/') ? prefix.replace(/\/$/, '') : prefix;
  const urls = pathVariants(path).map((variant) => base + writeUrl(variant));
  const others = urls.map((url) => (/\/\*?$/.test(url) ? url.replace(/\/\*?$/, '') : `${url}/`));
  return [...new Set([...urls, ...others.filter((url) => url && !url.endsWith('*/'))])];
}

/** The router decodes a segment before it splits it, so it takes an encoded separator for a real one. */
export const hasSplitSegment = (path: string): boolean =>
  pathVariants(path).some((variant) => segmentsOf(variant).some((texts) => texts.length > 2));

/** Reads a URL's parameters as every host does, with the leniency that the application has asked for. */
function paramsReader(app: FastifyInstance, prefix: string, path: string) {
  const configs = [app.initialConfig, app.initialConfig.routerOptions ?? {}];
  const chose = (name: string, value: boolean): boolean =>
    configs.some((config) => Reflect.get(config, name) === value);
  // On Fastify 4 it is the default, and nobody's choice.
  const endsAtSemicolon = !app.version.startsWith('4.') && chose('useSemicolonDelimiter', true);
  const joinsSlashes = chose('ignoreDuplicateSlashes', true);
  const route = { method: 'GET', path: path || '/', responses: {} } as const;
  // The parameters of a prefix are in the router's syntax, and are left to it.
  const basePath = prefix.replace(/[^/]*:(\(.*?\)|[^/])*/g, ':_prefix');
  const options = { basePath, ignoreCase: chose('caseSensitive', false) };
  const dispatcher = createDispatcher({ route }, { route() {} }, {}, options);
  return (url: string): Record<string, string> | undefined => {
    if (endsAtSemicolon) url = url.split(';')[0]!;
    if (joinsSlashes) url = url.replace(/\/+/g, '/');
    const params = dispatcher.match({ method: 'GET', headers: {}, url })?.params();
    delete params?._prefix;
    return params;
  };
}

/** A URL whose path has nothing that the router would decode, or end at. Most need no second look. */
const PLAIN_URL = /^[\w/.-]*(?:\?|$)/;

/**
 * Gives a function that says whether a request which the router has sent to a route is for it on every
 * host, and corrects its parameters. `/%61dmin` is not for `/admin`, and no parameter is empty.
 */
export function planPathCheck(
  app: FastifyInstance,
  prefix: string,
  path: string,
  hasEarlyHooks: () => boolean,
): (request: FastifyRequest) => boolean {
  const isSplit = hasSplitSegment(path);
  const hasRest = path.endsWith('*');
  const cutsParams =
    app.version.startsWith('4.') && app.initialConfig.useSemicolonDelimiter !== false;
  let readParams: ReturnType<typeof paramsReader> | undefined;
  return (request) => {
    const params = request.params as Record<string, string>;
    const url = request.raw.url!;
    if (isSplit || !PLAIN_URL.test(url)) {
      const sent = (readParams ??= paramsReader(app, prefix, path))(pathOf(url));
      const isCut = cutsParams && pathOf(url).includes(';');
      // A guard that has passed the parameter `a` has not passed `a;b`.
      if (!sent || (isCut && hasEarlyHooks())) return false;
      if (isSplit || isCut) Object.assign(params, sent);
    }
    if (hasRest) params['*'] ??= '';
    for (const name in params) if (params[name] === '' && name !== '*') return false;
    return true;
  };
}
