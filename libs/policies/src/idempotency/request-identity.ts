import type { MiddlewareRequest } from '@tenon/server';
import { compareCallers, nameOf, traitsOf, type ObjectRegistry } from '../caller/caller';
import { hashCredentials, hashSignIn } from '../caller/request-facts';
import { nameByScope, type Scope } from '../caller/scope';
import { hashParts } from '../hash';
import { fingerprintOf } from './fingerprint';
import type { RequestIdentity } from './run-once';

/** Says which earlier requests with this `Idempotency-Key` are the same caller's. */
export async function identifyRequest<TContext>(
  request: MiddlewareRequest<TContext>,
  idempotencyKey: string,
  scope: Scope<TContext> | undefined,
  registry: ObjectRegistry,
): Promise<RequestIdentity> {
  const keyOf = async (caller: unknown): Promise<string> =>
    `idempotency:${await hashParts(caller, idempotencyKey)}`;
  const [scoped, fingerprint] = await Promise.all([
    nameByScope(request, scope),
    fingerprintOf(request),
  ]);
  if (scoped !== undefined) return { fingerprint, commonKeys: [await keyOf(scoped)] };

  const [caller, signIn, credentials] = await Promise.all([
    traitsOf(request, registry, { comparesQuery: true }),
    hashSignIn(request),
    hashCredentials(request),
  ]);
  return {
    fingerprint,
    // These are mostly one. Other releases on the same store look only under the credentials as sent.
    commonKeys: await Promise.all([...new Set([signIn, credentials])].map(keyOf)),
    unscoped: {
      owner: { caller },
      ownKeys: [await keyOf([signIn, nameOf(caller)])],
      compare: (earlier) => (earlier.caller ? compareCallers(caller, earlier.caller) : 'same'),
    },
  };
}
