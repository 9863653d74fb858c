export { RequestValidationErrorSchema, TsRestResponseError } from '@tenon/core';
export type { CorsOptions } from '@tenon/server';
export { CompleteRouter, RouterBuilder } from './builder/router-builder';
export {
  RequestValidationError,
  /** The same class as `RequestValidationError`, under the name that ts-rest 3.53 gave it. */
  RequestValidationError as TsRestRequestValidationError,
  ResponseValidationError,
  TsRestHttpError,
} from './errors';
export { TsRestRequest } from './request';
export { TsRestResponse } from './response';
export type { Tsr } from './tsr';
export type {
  AppRouteImplementation,
  AppRouteImplementationOrOptions,
  AppRouteOptions,
  PartialRouter,
  RequestMiddleware,
  ResponseHandler,
  RouterImplementation,
  RouterImplementationOrFluentRouter,
  ServerlessHandlerOptions,
} from './types';
