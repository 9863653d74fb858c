import { parseAsync } from '@tenon/schema';
import { PROBLEM_MEDIA_TYPE } from '../contract/problem';
import { findBody, findResponse } from '../contract/declared-response';
import type { AppRoute } from '../contract/route';
import { carriesNoBody, coversType } from '../wire/media-type';
import type { ApiResult } from './options';

/** Validates a fetcher's result, and adds its `typedHeaders`. It runs at most once per call. */
export async function checkResponse(
  route: AppRoute,
  result: ApiResult,
  validate?: boolean,
): Promise<ApiResult> {
  const response = findResponse(route, result.status);
  // A custom fetcher may give its own kind of headers, or none.
  const contentType = result.headers?.get?.('content-type');
  // Tenon's own refusals are typed beside whatever the route declares for their status.
  if (route.errors === 'problem' && coversType(PROBLEM_MEDIA_TYPE, contentType)) return result;

  const checked = { ...result, ...(await response.readHeaders?.(result.headers, validate)) };
  if (!validate || carriesNoBody(route.method, result.status)) return checked;
  const { body: slot, check } = findBody(response, contentType);
  checked.body = check ? check(result.body) : await parseAsync(slot, result.body);
  return checked;
}
