export { initContract, type ContractBuilder } from './builder';
export {
  createContract,
  type ContractDef,
  type Method,
  type RouteDef,
  type WebSocketDef,
  type WithBodiesDeclared,
} from './contract';
export type {
  InferArgs,
  InferBody,
  InferClientMessage,
  InferClientMessages,
  InferHeaders,
  InferPathParams,
  InferQuery,
  InferResponseBody,
  InferResponseMap,
  InferResponses,
  InferServerMessage,
  InferServerMessages,
  InferWebSocketHeaders,
  InferWebSocketPathParams,
  InferWebSocketQuery,
} from './infer';
export { pathPlugin, websocketPathPlugin, type BuildPathArgs, type PathMethods } from './path';
export type { ContractPlugin, WebSocketPlugin } from './plugin';
export type {
  ApplyPlugins,
  MergePluginReturns,
  PluginTypeRegistry,
  WebSocketPluginTypeRegistry,
} from './registry';
export {
  validatePlugin,
  websocketValidatePlugin,
  type ValidateMethods,
  type WebSocketValidateMethods,
} from './validate';
