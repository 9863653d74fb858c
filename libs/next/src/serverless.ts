// The entry `tenon-rest/serverless/next`.
export * from 'tenon-rest/serverless';
export {
  createNextHandler,
  tsr,
  type NextHandlerOptions,
  type NextPlatformArgs,
} from './fetch-handler';
