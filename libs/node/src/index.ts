export {
  createNodeHandler,
  type AppRouteImplementation,
  type NodeHandlerOptions,
  type RouterImplementation,
} from './create-node-handler';
