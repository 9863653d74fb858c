export * from './back-off';
export { Listeners } from './listeners';
export { MessageCodec } from './message-codec';
export * from './protocol';
export { Sequence } from './sequence';
export type { SocketRouteLike } from './types';
