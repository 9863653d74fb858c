export {
  createNodeHandler,
  type AppRouteImplementation,
  type NodeExtras,
  type NodeHandlerOptions,
  type RouterImplementation,
} from './create-node-handler';
