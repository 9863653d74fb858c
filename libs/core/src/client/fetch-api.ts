import { ContractNoBody, type MaybePromise } from '@tenon/schema';
import { findBody, findResponse } from '../contract/declared-response';
import type { AppRoute } from '../contract/route';
import { carriesNoBody, coversType, isJsonType, readsAsText } from '../wire/media-type';
import type { ApiFetcher, ApiResult } from './options';

const isError = ({ status }: Response): boolean => status >= 400;

async function readJsonBody(response: Response): Promise<unknown> {
  // A hand-written mock of `fetch` answers through `json`, and its `text` is at most a stub.
  if ((response as Partial<Response>).bodyUsed === undefined) return response.json();
  const text = await response.text();
  if (!text) return undefined;
  try {
    return JSON.parse(text);
  } catch (error) {
    // A gateway may put its own page under the label that the server had set.
    if (isError(response)) return text;
    throw error;
  }
}

async function readBlob(response: Response, contentType: string | null): Promise<unknown> {
  const blob = await response.blob();
  return contentType || blob.size > 0 ? blob : undefined;
}

function readBody(route: AppRoute, response: Response): unknown {
  const contentType = response.headers.get('content-type');
  const declared = findBody(findResponse(route, response.status), contentType);
  if (carriesNoBody(route.method, response.status) || declared.body === ContractNoBody) {
    return undefined;
  }
  if (declared.read && coversType(declared.contentType!, contentType)) {
    return declared.read(response.body!);
  }
  if (isJsonType(contentType)) return readJsonBody(response);
  return readsAsText(contentType) ? response.text() : readBlob(response, contentType);
}

/**
 * Decodes a reply by its media type. Every fetcher ends here, so that they all agree. An error
 * keeps its status even if its body breaks off, unless the call's own `signal` broke it off.
 */
export async function readResponse(
  route: AppRoute,
  pending: MaybePromise<Response>,
  signal?: AbortSignal | null,
): Promise<ApiResult> {
  const response = await pending;
  const { status, headers } = response;
  try {
    return { status, body: await readBody(route, response), headers };
  } catch (error) {
    if (!isError(response) || signal?.aborted) throw error;
    return { status, body: undefined, headers };
  }
}

/** The default fetcher: sends with the global `fetch`, and decodes the reply by its media type. */
export const tsRestFetchApi: ApiFetcher = ({ route, path, method, headers, body, fetchOptions }) =>
  readResponse(
    route,
    fetch(path, { ...fetchOptions, method, headers, body }),
    fetchOptions?.signal,
  );
