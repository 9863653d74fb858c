export { reactiveContracts, type ReactiveContractsOptions } from './vite/vite-plugin';
