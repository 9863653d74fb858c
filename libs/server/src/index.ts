export type { ServerOptions } from './host';
export {
  implement,
  type Handler,
  type HandlerArgs,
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
export type { Reply } from './reply/reply';
