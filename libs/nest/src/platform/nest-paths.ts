import * as common from '@nestjs/common';
import { expressPath, routeVariants, type RouteVariant } from '@tenon/express';
import type { AnyHandler, Endpoint } from 'tenon-rest/adapter';
import type { NestRequest } from '../nest-request';

/** Nest writes paths as Express does. Nest 11 moved to Express 5, and added this class too. */
const SYNTAX = 'IntrinsicException' in common ? 5 : 4;

/** One of a route's paths, as Nest's routes and middleware take it. */
interface NestPath {
  path: string;
  variant: RouteVariant;
}

/** One path of a route, as Nest asks its platform to register it. */
export interface RouteMapping extends ReturnType<typeof splitPath> {
  fullPath: string;
  endpoint: Endpoint<NestRequest>;
  handler: AnyHandler;
  register: AnyHandler;
}

/** A path for each combination of optional parameters, the fullest first. */
export const nestPaths = (template: string): NestPath[] =>
  routeVariants(template).flatMap((variant) => {
    // Middleware on Fastify compares decoded text, and always escapes it as Express 5 does.
    const decoded = expressPath(variant, 5, (text) => text);
    const forms = [
      expressPath(variant, SYNTAX),
      SYNTAX === 5 ? decoded : decoded.replace(/\{\*\w+\}$/, '*'),
    ];
    return [...new Set(forms)].map((path) => ({ path, variant }));
  });

/** Which of a route's paths Nest has put behind its global prefix, version and controller's path. */
export function splitPath(
  full: string,
  template: string,
): { prefix: string; variant: RouteVariant; isFirst: boolean } {
  for (const [index, { path, variant }] of nestPaths(template).entries()) {
    const own = path.replace(/^\/?/, '/').replace(/\/$/, '');
    if (!full.endsWith(own)) continue;
    const prefix = full.slice(0, full.length - own.length).replace(/\/$/, '');
    return { prefix, variant, isFirst: index === 0 };
  }
  throw new TypeError(
    `Nest has mapped ${template} to ${full}. Remove the method's other route decorator.`,
  );
}
