// What adapters for frameworks on Node may import, as `@tenon/node`. Users see only ./index.
export { createNodeHandler } from './create-node-handler';
export { changedQuery, ExpressRequest, sendThroughExpress } from './express-bridge';
export { announcesBody, NodeRequest, type ParsedMessage } from './node-request';
export { closeAfterReply, readBytes } from './read-bytes';
export { sendReply, sendStream, setHeaders, startReply } from './send-reply';
