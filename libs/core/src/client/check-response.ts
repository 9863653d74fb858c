import { PROBLEM_MEDIA_TYPE } from '../contract/problem';
import { findBody, findResponse } from '../contract/response';
import type { AppRoute } from '../contract/route';
import { parseAsync } from '../schema/parse';
import { carriesNoBody, essenceOf } from '../wire/media-type';
import type { ApiResult } from './options';

/** Gives a fetcher's result the form that the contract promises. It runs once per call. */
export async function checkResponse(
  route: AppRoute,
  result: ApiResult,
  validate: boolean,
): Promise<ApiResult> {
  const response = findResponse(route, result.status);
  // A custom fetcher may give its own kind of headers, or none.
  const essence = essenceOf(result.headers?.get?.('content-type'));
  const declared = findBody(response, essence);
  // Tenon's own refusals are typed beside whatever the route declares for their status.
  const isRefusal = route.errors === 'problem' && essence === PROBLEM_MEDIA_TYPE;
  if (isRefusal) return result;
  const checked: ApiResult & { typedHeaders?: unknown } = { ...result };
  if (response.readHeaders)
    checked.typedHeaders = await response.readHeaders(result.headers, validate);
  if (validate && !carriesNoBody(route.method, result.status)) {
    checked.body = declared.check?.(result.body) ?? (await parseAsync(declared.body, result.body));
  }
  return checked;
}
