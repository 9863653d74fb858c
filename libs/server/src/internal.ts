// What adapters and policies may import from the server, as `@tenon/server`. Users see only ./index.
export * from './index';
export { planBody } from './decode/body';
export { planQuery, type QueryPlan } from './decode/query';
export * from './errors/default-bodies';
export * from './errors/error-reply';
export { reportable } from './errors/reportable-error';
export { RequestPartsError } from './errors/request-validation-error';
export { issuePath, toRequestIssues, toWireFailures } from './errors/wire-issues';
export type * from './host';
export { resolveLimits, type ResolvedLimits } from './limits';
export type { HandlerExtras } from './middleware/implement';
export { implementationOf, type Implementation } from './middleware/implementation';
export type { RequestView } from './middleware/middleware-request';
export { Pipeline, type PipelineOptions } from './pipeline';
export { bodyEndedEarly, bodyTooLarge, Refusal } from './refusal';
export * from './reply/body-stream';
export { BYTES_TYPE, encodeReply } from './reply/encode-reply';
export {
  mergeReplyHeaders,
  thrownReply,
  toReply,
  type EncodedReply,
  type ReplyHeaders,
} from './reply/reply';
export { ResponseTable } from './reply/response-table';
export { compilePartsValidator, type PartName, type Parts } from './request/validate-request';
export { pairRoutes, type RoutePair } from './routing/pair-routes';
export { preflightMethod, RouteTable, type Endpoint } from './routing/route-table';
export { RouteTree, type TreeMatch } from './routing/route-tree';
export { decodeParams, pathOf, searchOf } from './routing/url';
export { compileCors, withCors, type CorsOptions, type CorsRules } from './cors';
export { charsetOf, decodeDocument } from './decode/charset';
export { decodePercent } from './decode/percent';
export { setReplyHeader, type RawReply } from './reply/reply';
export { BodyReader } from './request/body-reader';
export { asInUrl, segmentsOf } from './routing/segments';
export { parseJsonBody } from './decode/json';
export { binaryFormOf, toBinary } from './decode/binary';
export { structuredKind } from './decode/body-kind';
export { NAME_LIST_HEADERS } from './reply/reply';
export { lazyMember } from './lazy-member';
