export * from './index';
export {
  createNextHandler,
  tsr,
  type NextHandlerOptions,
  type NextPlatformArgs,
} from './platforms/next-handler';
