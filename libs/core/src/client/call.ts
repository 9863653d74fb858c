import { findResponse } from '../contract/declared-response';
import type { AppRoute } from '../contract/route';
import { MULTIPART_TYPE } from '../wire/media-type';
import { toText } from '../wire/text';
import { getCompleteUrl } from './build-url';
import { checkResponse } from './check-response';
import { encodeBody } from './encode-body';
import { tsRestFetchApi } from './fetch-api';
import type { ApiFetcherArgs, ApiResult, FetchApiOptions, InitClientArgs } from './options';

/** A call's argument, for code that serves any route. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- the typed client has checked it
export type AnyCallArgs = Record<string, any>;

/** Works out a call's URL and options, for `fetchApi` to send. */
export function evaluateFetchApiArgs<TRoute extends AppRoute>(
  route: TRoute,
  baseArgs: InitClientArgs,
  callArgs?: AnyCallArgs,
): FetchApiOptions {
  const {
    params,
    query,
    body,
    headers,
    extraHeaders,
    overrideClientOptions,
    fetchOptions,
    cache,
    next,
    ...extraInputArgs
  } = callArgs ?? {};
  const clientArgs: InitClientArgs = { ...baseArgs, ...overrideClientOptions };
  return {
    path: getCompleteUrl(query, clientArgs.baseUrl, params, route, clientArgs.jsonQuery),
    clientArgs,
    route,
    body,
    query,
    extraInputArgs,
    fetchOptions: { ...(cache && { cache }), ...(next && { next }), ...fetchOptions },
    headers: { ...extraHeaders, ...headers },
  };
}

/** Unlike `randomUUID`, this also works on pages that are not served over HTTPS. */
const newIdempotencyKey = (): string => `"${crypto.getRandomValues(new Uint32Array(4)).join('-')}"`;

/** Sets a header in any case. `undefined` removes it. */
function setHeader(headers: Record<string, string>, name: string, value: unknown): void {
  if (value === undefined) delete headers[name.toLowerCase()];
  else headers[name.toLowerCase()] = toText(value);
}

/** Merges a call's headers, encodes its body, hands it to the fetcher and checks the result. */
export async function fetchApi(options: FetchApiOptions): Promise<ApiResult> {
  const { route, clientArgs, fetchOptions } = options;
  const { api = tsRestFetchApi, baseHeaders, credentials, validateResponse } = clientArgs;
  const { contentType, body } = encodeBody(route, options.body, clientArgs.jsonForm);

  const headers: Record<string, string> = {};
  if (contentType) headers['content-type'] = contentType;
  if (route.idempotencyKey) headers['idempotency-key'] = newIdempotencyKey();
  for (const [name, source] of Object.entries(baseHeaders ?? {})) {
    setHeader(headers, name, typeof source === 'function' ? await source(options) : source);
  }
  // With no body there is nothing to describe, and only `fetch` knows a multipart boundary.
  if (!contentType || contentType === MULTIPART_TYPE) delete headers['content-type'];
  for (const [name, value] of Object.entries(options.headers)) setHeader(headers, name, value);

  const { signal, cache, next } = (fetchOptions ?? {}) as Partial<ApiFetcherArgs>;
  const result = await api({
    route,
    path: options.path,
    method: route.method,
    headers,
    body: body as ApiFetcherArgs['body'],
    rawBody: options.body,
    rawQuery: options.query,
    contentType,
    validateResponse,
    fetchOptions: {
      ...(credentials && { credentials }),
      ...((body as ReadableStream | undefined)?.getReader && { duplex: 'half' }),
      ...fetchOptions,
    },
    signal,
    cache,
    next,
    ...options.extraInputArgs,
  });
  const validate = validateResponse ?? route.validateResponseOnClient;
  const declaresHeaders = findResponse(route, result.status).readHeaders !== undefined;
  return validate || declaresHeaders ? checkResponse(route, result, validate) : result;
}
