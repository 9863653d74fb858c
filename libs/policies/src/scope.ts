import type { MaybePromise } from '@tenon/core';
import type { MiddlewareRequest } from '@tenon/server';
import { hashParts } from './hash';

/** Names the caller to whom a stored reply belongs. With no name, its credentials stand for it. */
export type Scope<TContext = {}> = (
  request: MiddlewareRequest<TContext>,
) => MaybePromise<string | number | null | undefined>;

type Credentialed = Pick<MiddlewareRequest, 'route' | 'headers' | 'query'>;

/** The default scope: a hash of `Authorization`, `Cookie` and the keys that `security` names. */
export function defaultScope(request: Credentialed): Promise<string> {
  const { route, headers } = request;
  const names = new Set(route.security?.flatMap((requirement) => Object.keys(requirement)));
  const keys = [...names].sort().flatMap((name) => {
    const scheme = route.securitySchemes?.[name];
    if (scheme?.type !== 'apiKey' || scheme.in === 'cookie') return [];
    const header = scheme.name.toLowerCase();
    const value = scheme.in === 'query' ? request.query[scheme.name] : headers[header];
    return value === undefined ? [] : [[scheme.in, header, value]];
  });
  return hashParts(headers.authorization, headers.cookie, keys);
}

/** A short name for a request's caller, fit for a store's key whatever `scope` returns. */
export async function callerOf<TContext>(
  request: MiddlewareRequest<TContext>,
  scope: Scope<TContext> | undefined,
): Promise<string> {
  const name: unknown = await scope?.(request);
  if (name == null || name === '') return defaultScope(request);
  if (typeof name === 'string' || typeof name === 'number') return hashParts(`${name}`);
  // As text, every object would be the same caller.
  throw new TypeError(`scope must return a string or a number, not ${typeof name}`);
}
