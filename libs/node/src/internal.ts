// What adapters for frameworks on Node may import, as `@tenon/node`. Users see only ./index.
export { changedQuery } from './changed-query';
export { breakConnection } from './connection';
export { createNodeHandler } from './create-node-handler';
export type { BodyRules } from './fastify-body';
export {
  hasEarlyHooks,
  internal as fastifyInternal,
  internalKey as fastifyInternalKey,
  type FastifyApp,
  type FastifyMessage,
  type FastifyResponse,
} from './fastify-members';
export * from './fastify-reply';
export { FastifyHostRequest } from './fastify-request';
export { addFastifyRoute } from './fastify-route';
export { announcesBody, bytesIn, NodeRequest, type ParsedMessage } from './node-request';
export { closeAfterReply, isAbandoned, readBytes } from './read-bytes';
export {
  prepareErrorPage,
  removeBodyHeaders,
  sendReply,
  sendStream,
  setHeaders,
  startReply,
} from './send-reply';
