'use client';

import { useMutation } from '@tanstack/react-query';
import { useCallback } from 'react';
import { sendMutation, targetOf } from '../client/transport';
import { viewOf } from '../client/view';
import type { Data } from '../data/paths';
import { modelOf } from '../declare/contract';
import type {
  ContractData,
  MutationVariables,
  ReactiveContract,
} from '../declare/reactive-contract';
import { useSession } from './provider';

/** The options of `useContractMutation`. */
export interface ContractMutationOptions {
  /** Other contracts to load again after it, whatever their params. */
  invalidates?: readonly ReactiveContract[];
}

/** The state of the latest call of a mutation. */
export interface ContractMutationState<TData> {
  data: TData | undefined;
  loading: boolean;
  error: Error | null;
  reset(): void;
}

/** Runs a mutation. A failure is in `error` too, so the promise need not be handled. */
export type Mutate<T extends ReactiveContract> = (
  ...variables: {} extends MutationVariables<T>
    ? [variables?: MutationVariables<T>]
    : [variables: MutationVariables<T>]
) => Promise<ContractData<T>>;

/** A contract's mutation. After it, the contract's data for the same params is loaded again. */
export function useContractMutation<T extends ReactiveContract>(
  contract: T,
  { invalidates = [] }: ContractMutationOptions = {},
): [mutate: Mutate<T>, state: ContractMutationState<ContractData<T>>] {
  const session = useSession();
  const { queryClient } = session;
  const model = modelOf(contract);

  async function mutationFn(variables: Data): Promise<Data> {
    const part = (isInput: boolean): Data =>
      Object.fromEntries(
        Object.entries(variables).filter(([name]) => !!model.input?.fields.has(name) === isInput),
      );
    const target = targetOf(model, part(false));
    const data = await sendMutation(session.options, target, part(true));
    const keys = [
      session.keyOf(model.name, target.id),
      ...invalidates.map(({ name }) => session.keyOf(name)),
    ];
    await Promise.all(keys.map((queryKey) => queryClient.invalidateQueries({ queryKey })));
    return viewOf(model, data, undefined).data;
  }

  const { mutateAsync, data, isPending, error, reset } = useMutation({ mutationFn }, queryClient);
  const mutate = useCallback(
    (variables: Data = {}) => {
      const result = mutateAsync(variables);
      result.catch(() => {});
      return result;
    },
    [mutateAsync],
  );
  return [mutate as Mutate<T>, { data, loading: isPending, error, reset }];
}
