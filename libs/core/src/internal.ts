// What the libraries above may import from the core, as `@tenon/core`. Users see only ./index.
export * from './index';
export type { AnyCallArgs } from './client/call';
export { readResponse } from './client/fetch-api';
export * from './compat/request-failures';
export { apiKeyNames, credentialHeaders } from './contract/credentials';
export {
  PROBLEM_MEDIA_TYPE,
  isRefusalStatus,
  REFUSAL_STATUSES,
  type RefusalStatus,
  type RequestPart,
} from './contract/problem';
export {
  describeResponse,
  findBody,
  findResponse,
  mediaTypeOf,
  responseKey,
  type DeclaredBody,
  type DeclaredResponse,
} from './contract/declared-response';
export {
  requestMediaTypes,
  routeLabel,
  type RouteFields,
  type RouteLike,
  type SocketLike,
} from './contract/route';
export { listRoutes, mapRoutes } from './contract/walk';
export { isDeparture } from './errors/departure';
export { mustBeGiven } from './errors/must-be-given';
export { messageOfBody } from './errors/response-error';
export { isEventStream, isIdentifiedEvent, mapEvents } from './events/event-stream';
export * from './sockets/internal';
export type { SocketMessaging } from './sockets/types';
export type { BaseHeaderNames, CallArgs, CallOptionsOf } from './types/client-request';
export type { HeadersOutput } from './types/headers';
export type { HttpKeys } from './types/http-keys';
export type { ParamNames, ParamsOf } from './types/path-params';
export type {
  DeclaredServerReplies,
  ResponseOutput,
  ServerReplies,
  UndeclaredResponse,
} from './types/responses';
export type { WithAnyPrefix } from './types/router-options';
export type { RequestParts } from './types/server-request';
export * from './wire/cors';
export { fillPath } from './wire/fill-path';
export * from './wire/headers';
export * from './wire/media-type';
export { encodeMultipart } from './wire/multipart';
export * from './wire/path';
export * from './wire/path-variants';
export { encodeJsonQuery, encodeQuery } from './wire/query';

export * from './wire/segments';
export { STILL_RUNNING } from './wire/still-running';
export * from './wire/target';
export * from './wire/text';
