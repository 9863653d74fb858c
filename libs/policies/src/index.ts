export { cors, type CorsOptions } from './cors';
export { cursors, type CursorOptions, type CursorPage, type Cursors } from './cursor';
export { deprecation, type DeprecationOptions } from './deprecation';
export { etag, type EtagOptions, type ResourceVersion } from './etag/etag';
export { idempotency, type IdempotencyOptions } from './idempotency/idempotency';
export { rateLimit, type RateLimitOptions } from './rate-limit/rate-limit';
export { requestId, type RequestIdOptions } from './request-id';
export type { Scope } from './caller/scope';
export { memoryStore, type MemoryStoreOptions } from './store/memory-store';
export type { Counter, SetOptions, Store, SubscribeOptions } from './store/store';
export {
  verifyWebhook,
  type VerifiedWebhook,
  type VerifyWebhookOptions,
} from './webhook/verify-webhook';
