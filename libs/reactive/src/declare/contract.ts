import { compileModel, type ContractModel } from '../model/model';
import type { ReactiveContract } from './reactive-contract';
import type { ContractDefinition, ContractShape, PlainShape, TypesOf } from './types';

/** Declares the data that a front end needs. A fault in it throws at once, and names its place. */
export function contract<
  TName extends string,
  const TShape extends ContractShape,
  const TParams extends PlainShape | undefined = undefined,
  const TInput extends PlainShape | undefined = undefined,
>(
  definition: ContractDefinition<TName, TShape, TParams, TInput>,
): ReactiveContract<TName, TypesOf<TShape, TParams, TInput>> {
  const model = compileModel(definition as never);
  return { name: definition.name, definition, '~model': model } as never;
}

/** Recognises a contract, even one from another copy of this package. */
export const isReactiveContract = (value: unknown): value is ReactiveContract =>
  '~model' in Object(value);

/** A contract's compiled form. */
export function modelOf(declared: ReactiveContract): ContractModel {
  if (isReactiveContract(declared)) return declared['~model'];
  throw new TypeError(`Expected the result of contract(), not ${typeof declared}`);
}

/** The compiled forms of the list that `owner` has been given. */
export function modelsOf(owner: string, contracts: readonly ReactiveContract[]): ContractModel[] {
  if (!Array.isArray(contracts)) throw new TypeError(`${owner} takes a list of contracts`);
  return contracts.map(modelOf);
}
