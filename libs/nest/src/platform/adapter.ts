import type { AppRoute } from '@tenon/core';
import type { Endpoint } from '../endpoint';
import type { NestPath } from './nest-paths';
import type { NestResponse } from './platform';

type Register = (...args: unknown[]) => unknown;

/** The members of Nest's HTTP adapter that Tenon uses. */
export interface Adapter extends Record<Lowercase<AppRoute['method']>, Register> {
  getType(): string;
  getInstance(): unknown;
  reply(res: NestResponse, body: unknown, status?: number): unknown;
  registerParserMiddleware(prefix?: string, rawBody?: boolean): unknown;
}

export type PlatformHandler = (req: unknown, res: NestResponse, next?: unknown) => unknown;

/** One path of a route, as Nest asks its platform to register it. */
export interface RouteMapping extends NestPath {
  fullPath: string;
  /** The global prefix, the version and the controller's path. */
  prefix: string;
  /** Whether this is the route's fullest path. */
  isFirst: boolean;
  endpoint: Endpoint;
  handler: PlatformHandler;
  register: Register;
}

export type AddRoute = (mapping: RouteMapping) => void;
