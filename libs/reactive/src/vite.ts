export { reactiveContracts, type ReactiveContractsOptions } from './tools/vite-plugin';
