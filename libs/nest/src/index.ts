export {
  /** The schema of the handler style's 400 body. */
  RequestValidationErrorSchemaForNest as RequestValidationErrorSchema,
} from '@tenon/core';
export {
  RequestValidationError,
  /** The same class as `RequestValidationError`, under the name that ts-rest 3.53 gave it. */
  RequestValidationError as TsRestRequestValidationError,
  ResponseValidationError,
  /** The same class as `ResponseValidationError`, under the name that ts-rest 3.53 gave it. */
  ResponseValidationError as TsRestResponseValidationError,
  TsRestException,
} from './exceptions';
export { TsRestHandler, tsRestHandler } from './handler-style/decorator';
export { TsRestHandlerInterceptor } from './handler-style/interceptor';
export { TsRestAppRouteMetadataKey, TsRestOptionsMetadataKey } from './metadata';
export {
  initNestServer,
  nestControllerContract,
  type NestControllerContract,
  type NestControllerInterface,
  type NestRequestShapes,
  type NestResponseShapes,
} from './method-style/controller-types';
export { Api, TsRest } from './method-style/decorator';
export { TsRestInterceptor } from './method-style/interceptor';
export { ApiDecorator, TsRestRequest } from './method-style/request-decorator';
export { TsRestModule, type TsRestOptions } from './options';
export type {
  AppRouteImplementation,
  RouterImplementation,
  TsRestRequestShape,
  TypedHandlers,
} from './types';
