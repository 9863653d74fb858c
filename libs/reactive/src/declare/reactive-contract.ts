import type { ContractModel } from '../model/model';
import type { ContractDefinition, ContractTypes } from './types';

/** A declared contract; the result of `contract`. */
export interface ReactiveContract<
  TName extends string = string,
  TTypes extends ContractTypes = ContractTypes,
> {
  readonly name: TName;
  /** The declaration, as it was written. */
  readonly definition: ContractDefinition;
  /** @internal */
  readonly '~model': ContractModel;
  /** Exists only in the type. */
  readonly '~types': TTypes;
}

/** The data that a component gets, derived fields included. */
export type ContractData<T extends ReactiveContract> = T['~types']['data'];

/** The data that a resolver returns: no derived fields. */
export type ResolvedData<T extends ReactiveContract> = T['~types']['resolved'];

/** The params that a caller passes. */
export type ContractParams<T extends ReactiveContract> = T['~types']['params'];

/** What a caller passes to a mutation: the params and the input, in one object. */
export type MutationVariables<T extends ReactiveContract> = unknown extends T['~types']['input']
  ? ContractParams<T>
  : string extends keyof ContractParams<T>
    ? T['~types']['input'] & Record<string, unknown>
    : T['~types']['input'] & ContractParams<T>;
