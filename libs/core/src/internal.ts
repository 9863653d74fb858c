// What the libraries above may import from the core, as `@tenon/core`. Users see only ./index.
export * from './index';
export { headerLayers, type HeaderLayer } from './contract/header-layers';
export { PROBLEM_MEDIA_TYPE, type RefusalStatus, type RequestPart } from './contract/problem';
export {
  describeResponse,
  findResponse,
  responseKey,
  type DeclaredBody,
  type DeclaredResponse,
} from './contract/response';
export {
  requestMediaTypes,
  routeLabel,
  type RouteFields,
  type RouteLike,
  type SocketLike,
} from './contract/route';
export { listRoutes, mapRoutes, type AnyRoute } from './contract/walk';
export { FoundIssuesError } from './errors/found-issues-error';
export { brand } from './errors/brand';
export { andThen, isPromise, type MaybePromise } from './maybe-promise';
export { isPlainObject } from './plain-object';
export * from './schema/validate';
export * from './wire/media-type';
export * from './wire/path';
export * from './wire/path-variants';
export { compileValidator, type Validator } from './schema/compile-validator';
export * from './coercion';
export * from './structure';
export type { AnyCallArgs } from './client/call';
export { readResponse } from './client/fetch-api';
export { findBody } from './contract/response';
export { messageOfBody } from './errors/response-error';
export type { BaseHeaderNames, CallArgs, CallOptionsOf } from './types/client-request';
export type { HeadersInput, HeadersOutput } from './types/headers';
export type { ClientReplies, DeclaredServerReplies, ServerReplies } from './types/responses';
export type { RequestParts } from './types/server-request';
export { fillPath } from './wire/fill-path';
export { encodeMultipart } from './wire/multipart';
export { encodeJsonQuery, encodeQuery } from './wire/query';
export * from './wire/text';
export { isEventStream, isIdentifiedEvent, mapEvents } from './events/event-stream';
export { validateSync } from './compat/validate-sync';
export * from './sockets/internal';
export type { SocketMessaging } from './sockets/types';
export type { ParamNames, ParamsOf } from './types/path-params';
export type { ResponseOutput } from './types/responses';
export { apiKeyNames, credentialHeaders } from './contract/credentials';
export type { UndeclaredResponse } from './types/responses';
export type { HttpKeys } from './types/http-keys';
export type { WithAnyPrefix } from './types/router-options';
