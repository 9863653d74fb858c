// What policies, sockets and tools may import, as `@tenon/server`. Adapters use ./adapter, as users do.
export * from './index';
export { collectBytes, concatBytes } from './collect-bytes';
export { binaryFormOf, toBinary } from './decode/binary';
export { planBody } from './decode/body';
export { charsetOf, decodeDocument } from './decode/charset';
export { parseJsonBody } from './decode/json';
export { decodePercent } from './decode/percent';
export { planQuery, TEXT_QUERY, type QueryPlan } from './decode/query';
export * from './errors/error-reply';
export { toRequestIssues } from './errors/request-issues';
export type * from './host';
export { resolveLimits, type ResolvedLimits } from './limits';
export type { HandlerExtras } from './middleware/implement';
export { implementationOf, type Implementation } from './middleware/implementation';
export type { RequestView } from './middleware/middleware-request';
export { Pipeline, type PipelineOptions } from './pipeline';
export { bodyEndedEarly, bodyTooLarge, Refusal } from './refusal';
export * from './reply/body-stream';
export { encodeReply, encodeThrown } from './reply/encode-reply';
export * from './reply/reply';
export { ResponseTable } from './reply/response-table';
export { BodyReader } from './request/body-reader';
export { compilePartsValidator, type PartName, type Parts } from './request/validate-request';
export { decodeParams } from './routing/decode-params';
export { pairRoutes, type RoutePair } from './routing/pair-routes';
export { RouteTable, type Endpoint } from './routing/route-table';
export { RouteTree, type TreeMatch } from './routing/route-tree';

export {
  BYTES_TYPE,
  compileCors,
  describedFailureBody,
  INVALID_REQUEST_MESSAGE,
  mergeReplyHeaders,
  pathOf,
  preflightMethod,
  searchOf,
  toWireFailures,
  type CorsOptions,
  type ReplyHeaders,
} from '@tenon/core';
export { issuePath } from '@tenon/schema';
export { checkSocketRoute } from './routing/check-route';
