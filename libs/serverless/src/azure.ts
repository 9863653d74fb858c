export * from './index';
export {
  createAzureFunctionHandler,
  tsr,
  type AzureFunctionHandlerOptions,
  type AzureFunctionPlatformArgs,
} from './platforms/azure-handler';
