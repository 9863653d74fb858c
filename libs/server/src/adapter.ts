export { mergeReplyHeaders } from '@tenon/core';
export { ByteCollector } from './collect-bytes';
export {
  createDispatcher,
  type Dispatcher,
  type DispatcherOptions,
  type RouteMatch,
} from './dispatcher';
export type { Endpoint, EndpointBody } from './endpoint';
export { FetchRequest, type FetchLike } from './fetch/fetch-request';
export { toResponse, type ResponseOptions } from './fetch/to-response';
export type { AnyHandler, HandlerInput, Host, HostRequest } from './host';
export type { HostHandlers } from './middleware/host-handlers';
export { Refusal } from './refusal';
export type { BodyStream } from './reply/body-stream';
export type { EncodedReply } from './reply/reply';
