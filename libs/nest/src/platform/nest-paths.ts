import * as common from '@nestjs/common';
import { asInUrl, pathVariants, writeVariant, type PathVariant } from '@tenon/core';

/** Nest 11 moved to a syntax in which the rest of a path has a name. It added this class too. */
const REST = 'IntrinsicException' in common ? '{*rest}' : '*';

/** One of a route's paths, as Nest's routes and middleware take it. */
export interface NestPath {
  path: string;
  variant: PathVariant;
  /** Reached by leaving out an optional parameter. */
  implied: boolean;
}

const writeName = (name: string): string => (name === '*' ? REST : `:${name}`);

const escape = (text: string): string => text.replace(/[:*?+!()[\]{}]/g, '\\$&');

/** A path for each combination of optional parameters, the fullest first. */
export function nestPaths(template: string): NestPath[] {
  // The rest of a path may be nothing, not even its slash.
  const restless = /.\/\*$/.test(template) ? pathVariants(template.slice(0, -2)) : [];
  return [...pathVariants(template), ...restless].flatMap((variant, index) => {
    // Express compares the URL as it was sent, and Fastify's middleware as it is decoded.
    const forms = [escape, (text: string) => escape(asInUrl(text))];
    const paths = new Set(forms.map((form) => writeVariant(variant, writeName, form)));
    return [...paths].map((path) => ({ path, variant, implied: index > 0 }));
  });
}

/** Which of a route's paths Nest has put behind a prefix, and that prefix. */
export function splitPath(
  full: string,
  template: string,
): NestPath & { prefix: string; isFirst: boolean } {
  const paths = nestPaths(template);
  for (const [index, candidate] of paths.entries()) {
    const own = candidate.path.replace(/^\/?/, '/').replace(/\/$/, '');
    if (!full.endsWith(own)) continue;
    const prefix = full.slice(0, full.length - own.length).replace(/\/$/, '');
    return { ...candidate, prefix, isFirst: index === 0 };
  }
  throw new TypeError(
    `Nest has mapped ${template} to ${full}. Remove the method's other route decorator.`,
  );
}
