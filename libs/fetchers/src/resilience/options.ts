import {
  checkBackOff,
  checkRange,
  LONGEST_TIMER_MS,
  type ApiFetcherArgs,
  type ApiResult,
  type BackOff,
} from '@tenon/core';
import type { MaybePromise } from '@tenon/schema';

/** How long to wait before the next attempt. */
export interface RetryDelay extends BackOff {
  /** The longest `Retry-After` to wait for. A reply that asks for more is returned. Default 60,000. */
  maxRetryAfterMs?: number;
}

/** How an attempt ended, for `shouldRetry` to judge. */
export interface RetryOutcome {
  request: ApiFetcherArgs;
  /** Counted from 0. */
  attempt: number;
  /** The reply, if there was one. */
  response?: ApiResult;
  /** What the attempt threw, if there was no reply. */
  error?: unknown;
}

/** The options of `resilientApi`. Each may also be given to one call. */
export interface ResilienceOptions {
  /** How many attempts may follow the first. Default 0. */
  retries?: number;
  /** Default 408, 429, 500, 502, 503 and 504. */
  retryableStatuses?: readonly number[];
  retryDelay?: RetryDelay;
  /**
   * Decides in place of the usual rules, unless it gives `undefined`. It is asked about errors,
   * and about replies with a status that is retryable or 400 and above.
   */
  shouldRetry?: (outcome: RetryOutcome) => MaybePromise<boolean | undefined>;
  /** The milliseconds that one attempt may take, with its body. Default `Infinity`. */
  timeout?: number;
}

export type ResilienceSettings = Required<ResilienceOptions>;

export const DEFAULT_SETTINGS: ResilienceSettings = {
  retries: 0,
  retryableStatuses: [408, 429, 500, 502, 503, 504],
  retryDelay: {},
  shouldRetry: () => undefined,
  timeout: Infinity,
};

const isStatus = (value: number): boolean => Number.isInteger(value) && value >= 100 && value < 1e3;

/** Checks options, and lays those that are given over the settings. */
export function extendSettings(
  base: ResilienceSettings,
  options: ResilienceOptions,
): ResilienceSettings {
  const {
    retries = base.retries,
    retryableStatuses = base.retryableStatuses,
    retryDelay = {},
    shouldRetry = base.shouldRetry,
    timeout = base.timeout,
  } = options;
  checkRange('retries', retries, 0);
  if (Math.floor(retries) !== retries) {
    throw new TypeError(`retries must be a whole number, not ${retries}`);
  }
  if (timeout !== Infinity) checkRange('timeout', timeout, 1, LONGEST_TIMER_MS);
  checkBackOff('retryDelay', retryDelay);
  checkRange('retryDelay.maxRetryAfterMs', retryDelay.maxRetryAfterMs, 0, LONGEST_TIMER_MS);
  if (!Array.isArray(retryableStatuses) || !retryableStatuses.every(isStatus)) {
    throw new TypeError('retryableStatuses must be a list of HTTP statuses, such as [429, 503]');
  }
  if (typeof shouldRetry !== 'function') throw new TypeError('shouldRetry must be a function');

  const delays = Object.entries(retryDelay).filter(([, value]) => value !== undefined);
  return {
    retries,
    retryableStatuses,
    retryDelay: { ...base.retryDelay, ...Object.fromEntries(delays) },
    shouldRetry,
    timeout,
  };
}
