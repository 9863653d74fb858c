export {
  /** The schema of the default 400 body. */
  RequestValidationErrorSchemaWithoutMessage as RequestValidationErrorSchema,
} from '@tenon/core';
export { initServer, type FastifyServer } from './init-server';
export { RequestValidationError } from './request-validation-error';
export type {
  ApplicationHooks,
  AppRouteImplementation,
  AppRouteImplementationOrOptions,
  AppRouteOptions,
  FastifyExtras,
  RegisterRouterOptions,
  RouteHooks,
  RouterImplementation,
  WithContract,
} from './types';
