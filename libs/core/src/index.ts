export type { HeadersDefinition } from './contract/headers';
export type { ProblemDetails, RequestIssue, RequestPart } from './contract/problem';
export type {
  AppRouteResponse,
  ContractEventStream,
  ContractOtherResponse,
  ContractResponseWithHeaders,
  ResponseContent,
  ResponseMap,
} from './contract/response';
export {
  isAppRoute,
  isWebSocketRoute,
  type AppRoute,
  type AppRouteDeleteNoBody,
  type AppRouteMutation,
  type AppRouteProbe,
  type AppRouteQuery,
  type AppRouter,
  type AppRouteStrictStatusCodes,
  type ArrayFormat,
  type ContractRouter,
  type FlattenAppRouter,
  type Limits,
  type MediaType,
  type RouteFields,
  type WebSocketRoute,
} from './contract/route';
export type { OAuthFlow, SecurityRequirement, SecurityScheme } from './contract/security';
export { TsRestResponseError } from './errors/response-error';
export {
  ResponseValidationError,
  /** The same class as `ResponseValidationError`, under the name that ts-rest 3.53 gave it. */
  ResponseValidationError as TsRestResponseValidationError,
} from './errors/response-validation-error';
export { StandardSchemaError } from './errors/standard-schema-error';
export { UnknownStatusError } from './errors/unknown-status-error';
export type { MaybePromise } from './maybe-promise';
export type { SchemaError } from './schema/schema-error';
export * from './schema/slot';
export type { StandardSchemaV1 } from './schema/standard-schema';
