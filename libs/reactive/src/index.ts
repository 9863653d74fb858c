export { ContractError } from './contract-error';
export { contract } from './declare/contract';
export { daysAgo, derive, fallback, max, type DeriveContext } from './declare/helpers';
export type {
  Constraints,
  ContractData,
  ContractDefinition,
  ContractParams,
  ContractShape,
  DerivedField,
  DeriveOptions,
  Duration,
  Layer,
  MutationVariables,
  ReactiveContract,
  Reactivity,
  ResolvedData,
  TimeLimit,
  TypesOf,
  Versioning,
} from './declare/types';
