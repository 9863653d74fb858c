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
export { getCompleteUrl } from './client/build-url';
export { evaluateFetchApiArgs, fetchApi } from './client/call';
export { tsRestFetchApi } from './client/fetch-api';
export { getRouteQuery, initClient } from './client/init-client';
export type * from './client/options';
export { initContract, type ContractInstance } from './contract/init-contract';
export { withHeaders } from './contract/with-headers';
export type * from './types/client';
export type {
  CallOptions,
  ClientInferRequest,
  PartialClientInferRequest,
} from './types/client-request';
export type {
  InferHeadersInput,
  InferHeadersOutput,
  MergedZodObject,
  MergeHeadersWithLegacySupport,
} from './types/headers';
export type { ParamsFromUrl } from './types/path-params';
export type {
  ClientInferResponseBody,
  ClientInferResponses,
  InferResponseDefinedStatusCodes,
  InferResponseUndefinedStatusCodes,
  ServerInferResponseBody,
  ServerInferResponses,
} from './types/responses';
export type { ExtendedRouter, RouterOptions, RouterWithOptions } from './types/router-options';
export type { ServerInferRequest } from './types/server-request';
export type {
  ErrorHttpStatusCode,
  HTTPStatusCode,
  SuccessfulHttpStatusCode,
} from './types/status-codes';
export type * from './types/utilities';
export {
  eventStream,
  withEventId,
  type EventStream,
  type IdentifiedEvent,
} from './events/event-stream';
export * from './compat';
export * from './sockets';
