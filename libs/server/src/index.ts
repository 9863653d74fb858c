export type { RequestHeaders, ServerOptions } from './host';
export {
  implement,
  type Handler,
  type HandlerArgs,
  type HandlerExtras,
  type Handlers,
  type ImplementedRoute,
  type ImplementedRouter,
  type Implementer,
} from './middleware/implement';
export type {
  InvalidRequest,
  Middleware,
  MiddlewareReply,
  MiddlewareRequest,
  Next,
  NextReply,
} from './middleware/types';
export type { Reply, ReplyHeaders } from './reply/reply';
