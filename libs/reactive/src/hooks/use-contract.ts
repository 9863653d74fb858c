'use client';

import { useQuery, useSuspenseQuery } from '@tanstack/react-query';
import { useEffect, useMemo } from 'react';
import type { Session } from '../client/session';
import { isBehind, type Snapshot } from '../client/snapshot';
import { targetOf, type Target } from '../client/transport';
import { viewOf, type View } from '../client/view';
import { ContractError } from '../contract-error';
import type { Data } from '../data/paths';
import { modelOf } from '../declare/contract';
import type { ContractData, ReactiveContract } from '../declare/reactive-contract';
import type { LatencyStatus } from '../wire/marks';
import type { WithParams } from './prefetch';
import { useSession } from './provider';

/** Whether the server is keeping to the contract. */
export interface ContractStatus {
  /** `degraded`: the last good value stood in for a late one. `violated`: the reply was late. */
  latency: LatencyStatus;
  /** `stale` while the data shown is known to be behind. A newer value is on its way. */
  freshness: 'fresh' | 'stale';
  /** `unavailable` when the last request got no answer, or a 5xx. */
  availability: 'available' | 'unavailable';
}

/** What `useContract` gives. */
export interface UseContractResult<TData> {
  /** Until there is data, reading a field of it suspends, or throws `error`. Test those two first. */
  data: TData;
  /** True until the first reply. */
  loading: boolean;
  /** A `ContractError` for a reply that is not data. Earlier data stays in `data`. */
  error: Error | null;
  contractStatus: ContractStatus;
  /** Asks again for all but the static fields. */
  refetch(): Promise<void>;
}

const ERROR_LASTS_MS = 5000;

/** The target, with one identity for as long as its params are equal, and kept fresh meanwhile. */
function useTarget(
  session: Session,
  contract: ReactiveContract,
  params: object | undefined,
  enabled: boolean,
): Target {
  const current = targetOf(modelOf(contract), params);
  const target = useMemo(() => current, [current.model, current.id]);
  useEffect(() => (enabled ? session.follow(target) : undefined), [session, target, enabled]);
  return target;
}

function useView(target: Target, snapshot: Snapshot | undefined): Data | undefined {
  const last = useMemo((): { view?: View } => ({}), [target]);
  return snapshot && (last.view = viewOf(target.model, snapshot.data, last.view)).data;
}

/** Stands for data that is not there, so that a component that reads it regardless does not crash. */
function absentData({ model }: Target, reason: () => unknown): Data {
  const get = (): never => {
    throw reason();
  };
  return Object.defineProperties(
    {},
    Object.fromEntries([...model.shape.fields.keys()].map((name) => [name, { get }])),
  );
}

function statusOf(snapshot: Snapshot | undefined, error: Error | null): ContractStatus {
  const status = error instanceof ContractError ? error.status : error ? 503 : 200;
  return {
    latency: status === 504 ? 'violated' : (snapshot?.latency ?? 'normal'),
    freshness: isBehind(snapshot) || (snapshot && error) ? 'stale' : 'fresh',
    availability: status >= 500 ? 'unavailable' : 'available',
  };
}

/** A contract's data, kept as fresh as its `reactivity` says. With `enabled: false` nothing is asked. */
export function useContract<T extends ReactiveContract>(
  contract: T,
  ...[options]: WithParams<T, { enabled?: boolean }>
): UseContractResult<ContractData<T>> {
  const { params, enabled = true } = options ?? {};
  const session = useSession();
  const target = useTarget(session, contract, params, enabled);
  const query = session.queryOf(target);
  // A component that has suspended mounts anew. It must then see the error, not ask again without end.
  const { errorUpdatedAt = 0 } = session.queryClient.getQueryState(query.queryKey) ?? {};
  const retryOnMount = Date.now() - errorUpdatedAt > ERROR_LASTS_MS;
  const {
    data: snapshot,
    error,
    refetch,
  } = useQuery({ ...query, enabled, retryOnMount }, session.queryClient);

  const whyAbsent = (): unknown => {
    if (error) return error;
    if (!enabled) return new Error(`${contract.name} has no data while it is not enabled`);
    return session.queryClient.prefetchQuery(query);
  };
  return {
    data: useView(target, snapshot) ?? absentData(target, whyAbsent),
    loading: enabled && !snapshot && !error,
    error,
    contractStatus: statusOf(snapshot, error),
    refetch: useMemo(() => async () => void (await refetch()), [refetch]),
  };
}

/** The same data, for a component that suspends until it is there and throws if it fails. */
export function useContractSuspense<T extends ReactiveContract>(
  contract: T,
  ...[options]: WithParams<T>
): ContractData<T> {
  const session = useSession();
  const target = useTarget(session, contract, options?.params, true);
  const { queryFn, ...query } = session.queryOf(target);
  const { data } = useSuspenseQuery(
    { ...query, queryFn: queryFn as () => Promise<Snapshot> },
    session.queryClient,
  );
  return useView(target, data);
}
