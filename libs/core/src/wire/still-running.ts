/**
 * What `idempotency()` says in a 409 that is worth retrying. `resilientApi` knows it by these words,
 * since a browser may read the body where CORS hides `Retry-After`.
 */
export const STILL_RUNNING = 'This request is still running';
