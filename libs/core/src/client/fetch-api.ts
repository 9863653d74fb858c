import { findBody, findResponse } from '../contract/response';
import type { AppRoute } from '../contract/route';
import { ContractNoBody } from '../schema/slot';
import { carriesNoBody, essenceOf, isJsonType, readsAsText } from '../wire/media-type';
import type { ApiFetcher, ApiResult } from './options';

async function readBody(route: AppRoute, response: Response): Promise<unknown> {
  const contentType = response.headers.get('content-type');
  const essence = essenceOf(contentType);
  const declared = findBody(findResponse(route, response.status), essence);
  if (carriesNoBody(route.method, response.status) || declared.body === ContractNoBody) {
    return undefined;
  }
  if (declared.read && declared.contentType === essence) return declared.read(response.body!);
  if (isJsonType(essence)) {
    // A hand-written mock of `fetch` answers through `json`, and its `text` is at most a stub.
    if ((response as Partial<Response>).bodyUsed === undefined) return response.json();
    const text = await response.text();
    return text ? JSON.parse(text) : undefined;
  }
  if (readsAsText(contentType!)) return response.text();
  const blob = await response.blob();
  return essence || blob.size ? blob : undefined;
}

/** Decodes a reply by its media type. Every fetcher ends here, so that they all agree. */
export const readResponse = async (route: AppRoute, response: Response): Promise<ApiResult> => ({
  status: response.status,
  body: await readBody(route, response),
  headers: response.headers,
});

/** The default fetcher: sends with the global `fetch`, and decodes the reply by its media type. */
export const tsRestFetchApi: ApiFetcher = async ({
  route,
  path,
  method,
  headers,
  body,
  fetchOptions,
}) => readResponse(route, await fetch(path, { ...fetchOptions, method, headers, body }));
