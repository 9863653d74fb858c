// What adapters for frameworks on Node may import, as `@tenon/node`. Users see only ./index.
export { changedQuery } from './changed-query';
export { isClosed } from './connection';
export { createNodeHandler } from './create-node-handler';
export { announcesBody, bytesIn, NodeRequest, type ParsedMessage } from './node-request';
export { closeAfterReply, readBytes } from './read-bytes';
export {
  prepareErrorPage,
  removeBodyHeaders,
  sendReply,
  sendStream,
  setHeaders,
  startReply,
} from './send-reply';
export * from './reply-stream';
