import type { MaybePromise } from '@tenon/schema';
import { modelOf } from '../declare/contract';
import type { ReactiveContract, ResolvedData } from '../declare/reactive-contract';
import { lifetimeOf, type CacheOptions, type LooseContext } from './options';

/** What middleware has passed to `next`, and a signal. */
export type ResolverContext<TContext = LooseContext> = TContext & {
  /** Aborts at the `timeout` in `resolve`, which callers share, and when the caller leaves in `mutate`. */
  signal: AbortSignal;
};

/** The server's side of a contract. */
export interface ContractHandlers<T extends ReactiveContract, TContext = LooseContext> {
  /** Gives the data, less its derived fields. Fields that the shape lacks are dropped. */
  resolve?(
    params: T['~types']['parsedParams'],
    context: ResolverContext<TContext>,
  ): MaybePromise<ResolvedData<T>>;
  /** Makes a change. It gives the new data, or nothing to have `resolve` give it. */
  mutate?(
    variables: T['~types']['parsedInput'] & T['~types']['parsedParams'],
    context: ResolverContext<TContext>,
  ): MaybePromise<ResolvedData<T> | void>;
  cache?: CacheOptions<T['~types']['parsedParams'], TContext>;
}

/** A contract with its handlers; the result of `implementContract`. */
export interface ContractImplementation<T extends ReactiveContract = ReactiveContract> {
  readonly contract: T;
  readonly handlers: ContractHandlers<ReactiveContract>;
}

/** Pairs a contract with its resolver, for `serveContracts`. */
export function implementContract<T extends ReactiveContract, TContext = LooseContext>(
  contract: T,
  handlers: ContractHandlers<T, TContext>,
): ContractImplementation<T> {
  const { name, input } = modelOf(contract);
  if (typeof (handlers?.resolve ?? handlers?.mutate) !== 'function') {
    throw new TypeError(`${name}: implementContract needs a resolve or a mutate function`);
  }
  if (input && !handlers.mutate)
    throw new TypeError(`${name} declares an input, so it needs mutate`);
  lifetimeOf(name, handlers.cache);
  return { contract, handlers };
}
