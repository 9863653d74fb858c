// What adapters for frameworks on Node may import, as `@tenon/node`. Users see only ./index.
export { createNodeHandler } from './create-node-handler';
export { keepInDictionaryMode, type ExpressRouter } from './dictionary-mode';
export {
  changedQuery,
  ExpressRequest,
  sendThroughExpress,
  type ExpressResponse,
} from './express-bridge';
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
export { announcesBody, NodeRequest, type ParsedMessage } from './node-request';
export { closeAfterReply, readBytes } from './read-bytes';
export { prepareErrorPage, sendReply, sendStream, setHeaders, startReply } from './send-reply';
