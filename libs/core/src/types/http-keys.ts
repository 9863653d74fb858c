import type { SocketLike } from '../contract/route';

/**
 * The keys of a router that are not WebSocket routes. Map over these instead of filtering with `as`,
 * which the compiler works out anew each time it looks at a handler.
 */
export type HttpKeys<T> = { [K in keyof T]-?: T[K] extends SocketLike ? never : K }[keyof T];
