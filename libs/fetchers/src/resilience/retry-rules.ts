import { backOffMs, type ApiFetcherArgs } from '@tenon/core';
import { isNetworkFailure } from '../network-failure';
import type { Policy, RetryOutcome } from './options';

/** The wait that a `Retry-After` header asks for: whole seconds or an HTTP date (RFC 9110). */
export function retryAfterMs(header: string | null | undefined, now: number): number | undefined {
  const text = `${header ?? ''}`.trim();
  if (/^\d+$/.test(text)) return Number(text) * 1000;
  // `Date.parse` would also take "1.5", and read the obsolete form that has no zone as local time.
  if (!/^[A-Za-z]{3,9},? .+ \d\d:\d\d:\d\d /.test(text)) return undefined;
  const date = Date.parse(text.endsWith('GMT') ? text : `${text} GMT`);
  return Number.isNaN(date) ? undefined : Math.max(0, date - now);
}

/** The first attempt has used it up, so another would send a part of it or nothing. */
const isStream = (body: unknown): boolean =>
  'getReader' in Object(body) || Symbol.asyncIterator in Object(body);

const isRepeatable = ({ method, headers }: ApiFetcherArgs): boolean =>
  !/^(POST|PATCH)$/i.test(method) ||
  Object.entries(headers).some(([name, key]) => key && name.toLowerCase() === 'idempotency-key');

/** How long to wait before the next attempt, or `undefined` if there is to be none. */
export async function nextDelayMs(
  outcome: RetryOutcome,
  { retries, retryableStatuses, retryDelay, shouldRetry }: Policy,
): Promise<number | undefined> {
  const { request, attempt, response, error } = outcome;
  if (attempt >= retries || isStream(request.body)) return undefined;
  const isTransient = response
    ? retryableStatuses.includes(response.status)
    : Object(error).name === 'TimeoutError' || isNetworkFailure(error);
  if (response && response.status < 400 && !isTransient) return undefined;
  if (!((await shouldRetry(outcome)) ?? (isTransient && isRepeatable(request)))) return undefined;

  const asked = retryAfterMs(response?.headers?.get?.('retry-after'), Date.now());
  if (asked === undefined) return backOffMs(attempt, retryDelay);
  return asked > (retryDelay.maxRetryAfterMs ?? 60_000) ? undefined : asked;
}
