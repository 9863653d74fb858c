export * from './back-off';
export { Listeners } from './listeners';
export { CHECK_OVERHEAD_BYTES, MessageCodec, type OutgoingFrame } from './message-codec';
export * from './protocol';
export { Sequence } from './sequence';
export type { SocketRouteLike } from './types';
