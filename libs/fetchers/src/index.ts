export type { ResilienceOptions, RetryDelay, RetryOutcome } from './resilience/options';
export { resilientApi } from './resilience/resilient-api';
export { TimeoutError } from './resilience/timeout-error';
export { revivingApi } from './reviving-api';
