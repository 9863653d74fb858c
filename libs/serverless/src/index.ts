export { RequestValidationErrorSchema, TsRestResponseError } from '@tenon/core';
export type { CorsOptions } from '@tenon/core';
export {
  CompleteRouter,
  RouterBuilder,
  type RouterImplementationOrFluentRouter,
} from './compat/builder/router-builder';
export {
  RequestValidationError,
  /** The same class as `RequestValidationError`, under the name that ts-rest 3.53 gave it. */
  RequestValidationError as TsRestRequestValidationError,
  ResponseValidationError,
  TsRestHttpError,
} from './compat/errors';
export { TsRestRequest } from './compat/request';
export { TsRestResponse } from './compat/response';
export type { Tsr } from './compat/tsr';
export type {
  AppRouteImplementation,
  AppRouteImplementationOrOptions,
  AppRouteOptions,
  PartialRouter,
  RequestMiddleware,
  ResponseHandler,
  RouterImplementation,
  ServerlessHandlerOptions,
} from './compat/types';
