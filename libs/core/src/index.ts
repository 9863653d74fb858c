export type { HeadersDefinition } from './contract/headers';
export type { ProblemDetails, RequestIssue } from './contract/problem';
export type {
  AppRouteResponse,
  ContractEventStream,
  ContractOtherResponse,
  ContractResponseWithHeaders,
  ResponseMap,
} from './contract/response';
export {
  isAppRoute,
  isWebSocketRoute,
  type AppRoute,
  type AppRouteDeleteNoBody,
  type AppRouteMutation,
  type AppRouteQuery,
  type AppRouter,
  type AppRouteStrictStatusCodes,
  type ArrayFormat,
  type ContractRouter,
  type FlattenAppRouter,
  type Limits,
  type WebSocketRoute,
} from './contract/route';
export type { SecurityRequirement, SecurityScheme } from './contract/security';
export { TsRestResponseError } from './errors/response-error';
export {
  ResponseValidationError,
  /** The same class as `ResponseValidationError`, under the name that ts-rest 3.53 gave it. */
  ResponseValidationError as TsRestResponseValidationError,
} from './errors/response-validation-error';
export { StandardSchemaError } from '@tenon/schema';
export { UnknownStatusError } from './errors/unknown-status-error';
export type { SchemaError } from '@tenon/schema';
export {
  ContractNoBody,
  ContractPlainTypeRuntimeSymbol,
  type ContractAnyType,
  type ContractAnyTypeLegacy,
  type ContractNoBodyType,
  type ContractNullType,
  type ContractPlainType,
  type SchemaInputOrType,
  type SchemaOutputOrType,
  type TypeCarrier,
} from '@tenon/schema';
export type { StandardSchemaV1 } from '@tenon/schema';
export { getCompleteUrl } from './client/build-url';
export { evaluateFetchApiArgs, fetchApi } from './client/call';
export { tsRestFetchApi } from './client/fetch-api';
export { getRouteQuery, initClient } from './client/init-client';
export type {
  ApiFetcher,
  ApiFetcherArgs,
  ApiResult,
  ClientArgs,
  FetchApiOptions,
  FetchOptions,
  InitClientArgs,
  OverrideableClientArgs,
} from './client/options';
export { initContract, type ContractInstance } from './contract/init-contract';
export { withHeaders } from './contract/with-headers';
export type { AppRouteFunction, ClientTree, InitClientReturn } from './types/client';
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
export type {
  CommonAndEqual,
  LowercaseKeys,
  Merge,
  PartialByLooseKeys,
  Prettify,
  UnknownOrUndefinedObjectValuesToOptionalKeys,
  Without,
} from './types/utilities';
export {
  eventStream,
  withEventId,
  type EventStream,
  type IdentifiedEvent,
} from './events/event-stream';
export { initSocketClient } from './sockets/init-socket-client';
export { SocketError } from './sockets/socket-error';
export type {
  SocketClient,
  SocketClientOptions,
  SocketClosure,
  SocketConnectArgs,
  SocketConnection,
} from './sockets/types';

// The rest of ts-rest's exports. Nothing else in the core imports them, so bundles drop them.
export {
  getRouteResponses,
  initTsRest,
  isAppRouteMutation,
  isAppRouteNoBody,
  isAppRouteOtherResponse,
  isAppRouteQuery,
  type ApiResponseForRoute,
  type ResolveResponseType,
} from './compat/contract-helpers';
export {
  RequestValidationErrorSchema,
  RequestValidationErrorSchemaForNest,
  RequestValidationErrorSchemaWithoutMessage,
  ZodErrorSchema,
} from './compat/error-schemas';
export type { DefinedOrEmpty, GetFieldType } from './compat/field-types';
export { mergeHeaderSchemasForRoute, validateMultiSchemaObject } from './compat/header-validation';
export {
  exhaustiveGuard,
  isAppRouteResponse,
  isErrorResponse,
  isResponse,
  isSuccessResponse,
  isUnknownErrorResponse,
  isUnknownResponse,
  isUnknownSuccessResponse,
} from './compat/response-guards';
export type { StandaloneSchema } from './compat/standalone-schema';
export {
  areAllSchemasLegacyZod,
  combineStandardSchemas,
  isStandardSchema,
  parseAsStandardSchema,
} from './compat/standard-schemas';
export {
  convertQueryParamsToUrlString,
  encodeQueryParams,
  encodeQueryParamsJson,
  insertParamsIntoPath,
  parseJsonQueryObject,
} from './compat/url-helpers';
export type {
  And,
  AreAllPropertiesOptional,
  Extends,
  IfAllPropertiesOptional,
  Narrow,
  Not,
  Opaque,
  OptionalIfAllOptional,
  Or,
  PartialBy,
  UnknownToUndefined,
  UnwrapOpaque,
  With,
  WithoutUnknown,
  ZodInferOrType,
  ZodInputOrType,
} from './compat/utility-types';
export {
  validateAgainstStandardSchema,
  validateIfSchema,
  validateResponse,
  validationErrorResponse,
  zodErrorResponse,
} from './compat/validation';
export {
  checkZodSchema,
  extractZodObjectShape,
  isZodObject,
  isZodObjectStrict,
  isZodType,
  zodMerge,
} from './compat/zod-helpers';
