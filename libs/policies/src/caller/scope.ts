import type { MaybePromise } from '@tenon/schema';
import type { MiddlewareRequest } from '@tenon/server';
import { hashParts } from '../hash';

/**
 * Names the caller to whom a stored reply belongs. If it returns no name, Tenon tells callers apart
 * by their headers and their context.
 */
export type Scope<TContext = {}> = (
  request: MiddlewareRequest<TContext>,
) => MaybePromise<string | number | null | undefined>;

/** A hash of the name that `scope` gives, fit for a store's key, or `undefined` if it gives none. */
export async function nameByScope<TContext>(
  request: MiddlewareRequest<TContext>,
  scope: Scope<TContext> | undefined,
): Promise<string | undefined> {
  const name: unknown = await scope?.(request);
  if (name == null || name === '') return undefined;
  if (typeof name === 'string' || typeof name === 'number') return hashParts(`${name}`);
  // As text, every object would be the same caller.
  throw new TypeError(`scope must return a string or a number, not ${typeof name}`);
}
