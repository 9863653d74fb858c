import { tsRestFetchApi, type ApiFetcherArgs, type ApiResult } from '@tenon/core';
import { Attempt, type Send } from './attempt';
import {
  DEFAULT_SETTINGS,
  extendSettings,
  type ResilienceSettings,
  type ResilienceOptions,
  type RetryOutcome,
} from './options';
import { nextDelayMs } from './retry-rules';
import { abortReason, sleep, unlessAborted } from '../waiting';

async function sendWithRetries(
  send: Send,
  request: ApiFetcherArgs,
  settings: ResilienceSettings,
): Promise<ApiResult> {
  const signal = request.fetchOptions?.signal ?? request.signal;
  for (let attempt = 0; ; attempt++) {
    if (signal?.aborted) throw abortReason(signal);
    const current = new Attempt(signal);
    const outcome: RetryOutcome = await current
      .run(send, { ...request, attempt }, settings.timeout)
      .then(
        (response) => ({ request, attempt, response }),
        (error: unknown) => ({ request, attempt, error }),
      );
    let delay: number | undefined;
    try {
      if (signal?.aborted) throw abortReason(signal);
      delay = await unlessAborted(nextDelayMs(outcome, settings), signal);
    } catch (error) {
      current.discard();
      throw error;
    }
    if (delay === undefined && outcome.response) return current.handOver(outcome.response);
    current.discard();
    if (delay === undefined) throw outcome.error;
    await sleep(delay, signal);
  }
}

/**
 * Wraps a fetcher with retries and a timeout for each attempt. The inner fetcher also gets
 * `attempt`, counted from 0.
 */
export function resilientApi<TArgs extends ApiFetcherArgs = ApiFetcherArgs>(
  options: ResilienceOptions = {},
  inner: (args: TArgs) => Promise<ApiResult> = tsRestFetchApi,
): (args: ApiFetcherArgs & Omit<TArgs, 'attempt'> & ResilienceOptions) => Promise<ApiResult> {
  if (typeof options !== 'object' || !options || typeof inner !== 'function') {
    throw new TypeError('resilientApi takes its options first, and then the fetcher to wrap');
  }
  const base = extendSettings(DEFAULT_SETTINGS, options);
  return async (args) => {
    const { retries, retryableStatuses, retryDelay, shouldRetry, timeout, ...request } =
      args as ApiFetcherArgs & ResilienceOptions;
    return sendWithRetries(inner as unknown as Send, request, extendSettings(base, args));
  };
}
