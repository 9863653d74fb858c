export {
  createNodeHandler,
  type AppRouteImplementation,
  type NodeHandlerOptions,
  type RouterImplementation,
} from './create-node-handler';
export { NodeRequest } from './node-request';
export { prepareErrorPage, sendReply, startReply } from './send-reply';
