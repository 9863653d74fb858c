export * from './index';
export {
  createFetchHandler,
  fetchRequestHandler,
  tsr,
  type FetchHandlerOptions,
} from './platforms/fetch-handler';
