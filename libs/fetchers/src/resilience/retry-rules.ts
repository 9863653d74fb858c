import { backOffMs, STILL_RUNNING, type ApiFetcherArgs } from '@tenon/core';
import { readHttpDate } from '@tenon/schema';
import { isNetworkFailure } from '../network-failure';
import type { ResilienceSettings, RetryOutcome } from './options';

/** The wait that a `Retry-After` header asks for: whole seconds or an HTTP date (RFC 9110). */
export function retryAfterMs(header: string | null | undefined, now: number): number | undefined {
  const text = `${header ?? ''}`.trim();
  if (/^\d+$/.test(text)) return Number(text) * 1000;
  const date = readHttpDate(text);
  return date && Math.max(0, date.getTime() - now);
}

/** The first attempt has used it up, so another would send a part of it or nothing. */
const isStream = (body: unknown): boolean =>
  'getReader' in Object(body) || Symbol.asyncIterator in Object(body);

const hasKey = ({ headers }: ApiFetcherArgs): boolean =>
  Object.entries(headers).some(([name, key]) => key && name.toLowerCase() === 'idempotency-key');

const isRepeatable = (request: ApiFetcherArgs): boolean =>
  !/^(POST|PATCH)$/i.test(request.method) || hasKey(request);

/** Whether a 409 says that an earlier attempt has yet to finish, and is not the call's result. */
function isStillRunning({ request, attempt, response }: RetryOutcome): boolean {
  if (response?.status !== 409 || !hasKey(request)) return false;
  const { message, detail } = Object(response.body) as Record<string, unknown>;
  if ((detail ?? message) === STILL_RUNNING) return true;
  // Another server has its own words. Only a repeat can find its own first attempt running.
  return attempt > 0 && !!response.headers?.get?.('retry-after');
}

/** How long to wait before the next attempt, or `undefined` if there is to be none. */
export async function nextDelayMs(
  outcome: RetryOutcome,
  { retries, retryableStatuses, retryDelay, shouldRetry }: ResilienceSettings,
): Promise<number | undefined> {
  const { request, attempt, response, error } = outcome;
  if (attempt >= retries || isStream(request.body)) return undefined;
  const isTransient = response
    ? retryableStatuses.includes(response.status) || isStillRunning(outcome)
    : Object(error).name === 'TimeoutError' || isNetworkFailure(error);
  if (response && response.status < 400 && !isTransient) return undefined;
  if (!((await shouldRetry(outcome)) ?? (isTransient && isRepeatable(request)))) return undefined;

  const asked = retryAfterMs(response?.headers?.get?.('retry-after'), Date.now());
  if (asked === undefined) return backOffMs(attempt, retryDelay);
  return asked > (retryDelay.maxRetryAfterMs ?? 60_000) ? undefined : asked;
}
