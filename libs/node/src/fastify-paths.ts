// A contract's path in the syntax of Fastify's router.
import { pathOf, pathVariants, segmentsOf, writeVariant, type PathVariant } from '@tenon/core';
import { decodeParams, RouteTree } from '@tenon/server';
import type { FastifyMessage } from './fastify-members';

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
  const base = path.startsWith('/') ? prefix.replace(/\/$/, '') : prefix;
  const urls = pathVariants(path).map((variant) => base + writeUrl(variant));
  const others = urls.map((url) => (/\/\*?$/.test(url) ? url.replace(/\/\*?$/, '') : `${url}/`));
  return [...new Set([...urls, ...others.filter((url) => url && !url.endsWith('*/'))])];
}

/**
 * The router decodes a segment before it splits it, so it would take an encoded separator for a real
 * one. For the few paths where that matters, this reads the parameters from the URL again.
 */
export function planParamRepair(path: string): ((request: FastifyMessage) => void) | undefined {
  const variants = pathVariants(path);
  if (variants[0]!.names.at(-1) === '*') return ({ params }) => void (params['*'] ??= '');
  const segments = variants.map(segmentsOf);
  if (!segments.flat().some((segment) => segment.length > 2)) return undefined;
  const tree = new RouteTree<string>();
  tree.add('GET', path, path, path);
  return ({ raw, params }) => {
    const sent = pathOf(raw.url!).replace(/\/$/, '').split('/');
    const fits = variants.findIndex(({ names }) => names.every((name) => name in params));
    const match = tree.find('GET', `/${sent.slice(-segments[fits]!.length).join('/')}`);
    if (match) Object.assign(params, decodeParams(match));
  };
}
