export type { Scope } from './scope';
export { memoryStore, type MemoryStoreOptions } from './store/memory-store';
export type { Counter, SetOptions, Store, SubscribeOptions } from './store/store';
