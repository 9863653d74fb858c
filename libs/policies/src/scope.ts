import { apiKeyNames, credentialHeaders } from '@tenon/core';
import type { MaybePromise } from '@tenon/schema';
import type { MiddlewareRequest } from '@tenon/server';
import { hashParts } from './hash';

/** Names the caller to whom a stored reply belongs. With no name, its credentials stand for it. */
export type Scope<TContext = {}> = (
  request: MiddlewareRequest<TContext>,
) => MaybePromise<string | number | null | undefined>;

type Credentialed = Pick<MiddlewareRequest, 'route' | 'headers' | 'query'>;

/** The default scope: a hash of `Authorization`, `Cookie` and the API keys that the contract names. */
export function defaultScope(request: Credentialed): Promise<string> {
  const { route, headers } = request;
  const credentials = [
    ...credentialHeaders(route).map((name) => ['header', name, headers[name]]),
    ...apiKeyNames(route, 'query').map((name) => ['query', name, request.query[name]]),
  ];
  return hashParts(credentials.filter(([, , value]) => value !== undefined));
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
