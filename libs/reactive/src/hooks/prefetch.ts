import type { QueryClient } from '@tanstack/react-query';
import { Session, type SessionOptions } from '../client/session';
import { admitsCaller } from '../client/shared-query-client';
import { targetOf, type Target } from '../client/transport';
import { modelOf } from '../declare/contract';
import type { ContractParams, ReactiveContract } from '../declare/reactive-contract';

/** `params`, which may be left out when the contract requires none. */
export type WithParams<T extends ReactiveContract, TRest = unknown> =
  {} extends ContractParams<T>
    ? [options?: { params?: ContractParams<T> } & TRest]
    : [options: { params: ContractParams<T> } & TRest];

/** What `prefetchContract` needs where no provider is mounted, as on a server. */
export interface PrefetchOptions extends Omit<SessionOptions, 'streamWhileHidden'> {
  queryClient?: QueryClient;
}

/** The providers that are mounted, and the prefetches that have come before any. Browsers only. */
const mounted: Session[] = [];
const early = /* @__PURE__ */ new Map<string, Target>();

const prefetch = (session: Session, target: Target): Promise<void> =>
  session.queryClient.prefetchQuery(session.queryOf(target));

/** Offers a provider's session to `prefetchContract`, until the function that this gives is called. */
export function offerSession(session: Session): () => void {
  mounted.push(session);
  for (const target of early.values()) void prefetch(session, target);
  early.clear();
  return () => void mounted.splice(mounted.indexOf(session), 1);
}

/** Loads a contract's data before a component asks for it. A failed request does not reject. */
export async function prefetchContract<T extends ReactiveContract>(
  contract: T,
  ...[options]: WithParams<T, PrefetchOptions>
): Promise<void> {
  const { params, queryClient, ...connection } = options ?? {};
  const target = targetOf(modelOf(contract), params);
  const session = queryClient ? new Session(queryClient, connection) : mounted.at(-1);
  const isServer = typeof window === 'undefined';
  if (session && isServer && !admitsCaller(session, target.model.name)) return;
  if (session) return prefetch(session, target);
  if (isServer) {
    throw new TypeError('On a server, prefetchContract needs a queryClient and a baseUrl');
  }
  early.set(target.id, target);
}
