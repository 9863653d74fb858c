import { ContractNoBody, type MaybePromise } from '@tenon/schema';
import { findBody, findResponse } from '../contract/response';
import type { AppRoute } from '../contract/route';
import { carriesNoBody, coversType, isJsonType, readsAsText } from '../wire/media-type';
import type { ApiFetcher, ApiResult } from './options';

/** Decodes a reply by its media type. Every fetcher ends here, so that they all agree. */
export async function readResponse(
  route: AppRoute,
  pending: MaybePromise<Response>,
): Promise<ApiResult> {
  const response = await pending;
  const { status, headers } = response;
  const contentType = headers.get('content-type');
  const declared = findBody(findResponse(route, status), contentType);
  let body;
  if (carriesNoBody(route.method, status) || declared.body === ContractNoBody) body = undefined;
  else if (declared.read && coversType(declared.contentType!, contentType))
    body = declared.read(response.body!);
  else if (!isJsonType(contentType)) {
    body = await (readsAsText(contentType!) ? response.text() : response.blob());
    body = contentType || (body as Blob).size ? body : undefined;
  }
  // A hand-written mock of `fetch` answers through `json`, and its `text` is at most a stub.
  else if ((response as Partial<Response>).bodyUsed === undefined) body = await response.json();
  else {
    body = await response.text();
    body = body ? JSON.parse(body) : undefined;
  }
  return { status, body, headers };
}

/** The default fetcher: sends with the global `fetch`, and decodes the reply by its media type. */
export const tsRestFetchApi: ApiFetcher = ({ route, path, method, headers, body, fetchOptions }) =>
  readResponse(route, fetch(path, { ...fetchOptions, method, headers, body }));
