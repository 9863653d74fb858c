export { prefetchContract, type PrefetchOptions } from './hooks/prefetch';
export { ContractProvider, type ContractProviderProps } from './hooks/provider';
export {
  useContract,
  useContractSuspense,
  type ContractStatus,
  type UseContractResult,
} from './hooks/use-contract';
export {
  useContractMutation,
  type ContractMutationOptions,
  type ContractMutationState,
  type Mutate,
} from './hooks/use-contract-mutation';
