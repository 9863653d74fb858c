export { initSocketClient } from './init-socket-client';
export { SocketError, type MessageIssue } from './socket-error';
export type {
  SocketClient,
  SocketClientOptions,
  SocketClosure,
  SocketConnectArgs,
  SocketConnection,
  SocketMessaging,
} from './types';
