export {
  /** The 400 body: the error of the first part that failed. */
  ZodErrorSchema as RequestValidationErrorSchema,
  type InitClientArgs,
  type InitClientReturn,
} from '@tenon/core';
export { initNextClient, isAppRouteWithImplementation } from './compat';
export { createNextHandler, type NextHandlerOptions } from './fetch-handler';
export { createNextRoute, createNextRouter, createSingleRouteHandler } from './pages-router';
export {
  RequestValidationError,
  /** The same class as `RequestValidationError`, under the name that ts-rest 3.53 gave it. */
  RequestValidationError as TsRestRequestValidationError,
} from './request-validation-error';
export type {
  ApiHandler,
  AppRouteImplementation,
  NextExtras,
  NextRouterOptions,
  RouterImplementation,
} from './types';
