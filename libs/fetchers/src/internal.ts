// What the libraries above may import from the fetchers, as `@tenon/fetchers`. Users see only ./index.
export { sleep, unlessAborted } from './waiting';
export { retryAfterMs } from './resilience/retry-rules';
