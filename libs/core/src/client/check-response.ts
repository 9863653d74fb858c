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
  validate?: boolean,
): Promise<ApiResult> {
  const response = findResponse(route, result.status);
  if (!validate && !response.readHeaders) return result;
  // A custom fetcher may give its own kind of headers, or none.
  const essence = essenceOf(result.headers?.get?.('content-type'));
  // Tenon's own refusals are typed beside whatever the route declares for their status.
  if (route.errors === 'problem' && essence === PROBLEM_MEDIA_TYPE) return result;
  const { body, check } = findBody(response, essence);
  return {
    ...result,
    ...(response.readHeaders && {
      typedHeaders: await response.readHeaders(result.headers, validate),
    }),
    ...(validate &&
      !carriesNoBody(route.method, result.status) && {
        body: check?.(result.body) ?? (await parseAsync(body, result.body)),
      }),
  };
}
