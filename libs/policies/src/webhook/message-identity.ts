import { pathOf, routeLabel } from '@tenon/core';
import type { MiddlewareRequest } from '@tenon/server';
import {
  compareCallers,
  haveSameContext,
  nameOf,
  traitsOf,
  type Likeness,
  type ObjectRegistry,
} from '../caller/caller';
import { hashSignIn } from '../caller/request-facts';
import { nameByScope, type Scope } from '../caller/scope';
import { hashBytes, hashParts } from '../hash';
import type { Delivery, RecordOwner } from '../idempotency/record';
import type { RequestIdentity } from '../idempotency/run-once';

/** A message whose signature has been checked. */
export interface SignedMessage {
  id: string;
  /** Hashes of the secrets that the route accepts. The one that signed the message is first. */
  secrets: string[];
}

/** Secrets in one list are one sender's, who may sign a redelivery with the newer one. */
function isOtherSender(a: Delivery, b: Delivery): boolean {
  if (a.path !== b.path || !a.secrets.some((secret) => b.secrets.includes(secret))) return true;
  return a.secrets[0] !== b.secrets[0] && a.body !== b.body;
}

function compareDeliveries(now: Required<RecordOwner>, earlier: RecordOwner): Likeness {
  if (!earlier.caller || !earlier.delivery) return 'same';
  if (isOtherSender(now.delivery, earlier.delivery)) return 'different';
  // The signature is the sender's sign-in.
  const likeness = compareCallers({ ...now.caller, maySignIn: true }, earlier.caller);
  if (likeness === 'different') return likeness;
  // A sender may get a new token for a redelivery, so its credentials alone prove nothing.
  const isAlike = likeness === 'same' && now.delivery.credentials === earlier.delivery.credentials;
  if (now.delivery.body === earlier.delivery.body) return isAlike ? 'same' : 'in doubt';
  return isAlike && haveSameContext(now.caller, earlier.caller) ? 'same' : 'different';
}

/** Says which earlier deliveries are the same message, from the same sender to the same tenant. */
export async function identifyMessage<TContext>(
  request: MiddlewareRequest<TContext>,
  { id, secrets }: SignedMessage,
  scope: Scope<TContext> | undefined,
  registry: ObjectRegistry,
): Promise<RequestIdentity> {
  const keyOf = async (...parts: unknown[]): Promise<string> =>
    `webhook:${await hashParts(routeLabel(request.route), request.params, id, ...parts)}`;
  const scoped = await nameByScope(request, scope);
  if (scoped !== undefined) return { fingerprint: '', commonKeys: [await keyOf(scoped)] };

  const [caller, path, body, credentials] = await Promise.all([
    traitsOf(request, registry),
    hashParts(pathOf(request.url)),
    request.rawBody().then(hashBytes),
    hashSignIn(request),
  ]);
  const owner = { caller, delivery: { secrets, path, body, credentials } };
  return {
    fingerprint: '',
    commonKeys: [await keyOf()],
    unscoped: {
      owner,
      ownKeys: await Promise.all(
        secrets.map((secret) => keyOf(nameOf(caller), secret, path, body)),
      ),
      compare: (earlier) => compareDeliveries(owner, earlier),
    },
  };
}
