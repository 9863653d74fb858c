export { attachSockets } from './attach-sockets';
export type {
  AttachedSockets,
  ServerSocket,
  SocketHandler,
  SocketOptions,
  SocketRouter,
  UpgradeRequest,
  UpgradeVerdict,
} from './types';
