export { ContractError } from './contract-error';
export {
  contractRoutes,
  type ContractRoutes,
  type MutateRoute,
  type ReadRoute,
  type RouteOptions,
} from './routes/routes';
export {
  implementContract,
  type ContractHandlers,
  type ContractImplementation,
  type ResolverContext,
} from './serve/implement-contract';
export type { ContractMetrics } from './serve/metrics';
export { createNegotiator, type Negotiator, type NegotiatorOptions } from './serve/negotiator';
export type { CacheOptions } from './serve/options';
export type { ServeContractsOptions } from './serve/origin';
export { serveContracts, type ServedContracts } from './serve/serve-contracts';
