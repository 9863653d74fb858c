export { createExpressEndpoints } from './create-express-endpoints';
export { initServer, type ExpressServer } from './init-server';
export { RequestValidationError } from './request-validation-error';
export type {
  AppRouteImplementation,
  AppRouteImplementationOrOptions,
  AppRouteMutationImplementation,
  AppRouteOptions,
  AppRouteQueryImplementation,
  ExpressHandler,
  RouterImplementation,
  TsRestExpressOptions,
  TsRestRequest,
  TsRestRequestHandler,
} from './types';
