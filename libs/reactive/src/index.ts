export { ContractError } from './contract-error';
export { contract } from './declare/contract';
export { daysAgo, derive, fallback, max, type DeriveContext } from './declare/helpers';
export type {
  ContractData,
  ContractParams,
  MutationVariables,
  ReactiveContract,
  ResolvedData,
} from './declare/reactive-contract';
export type {
  Constraints,
  ContractDefinition,
  ContractShape,
  DerivedField,
  DeriveOptions,
  Duration,
  Layer,
  Reactivity,
  TimeLimit,
  TypesOf,
  Versioning,
} from './declare/types';
