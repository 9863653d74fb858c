import { isJsonType, readResponse, readsAsText, type ApiResult, type AppRoute } from '@tenon/core';
import type {
  AxiosError,
  AxiosRequestConfig,
  AxiosResponse,
  AxiosResponseTransformer,
} from 'axios';
import { isNetworkFailure } from '../network-failure';
import { isWebStream } from './request-data';

type Reply = Pick<AxiosResponse, 'status' | 'headers' | 'data'>;

const isBytes = (data: unknown): data is ArrayBuffer =>
  ArrayBuffer.isView(data) || Object.prototype.toString.call(data) === '[object ArrayBuffer]';

const isResponse = (value: unknown): value is AxiosResponse =>
  typeof (value as Reply | undefined)?.status === 'number' && 'data' in (value as Reply);

function toHeaders(source: Reply['headers'] | undefined): Headers {
  const headers = new Headers();
  for (const [name, value] of Object.entries(source ?? {})) {
    for (const item of [value ?? []].flat()) headers.append(name, `${item}`);
  }
  return headers;
}

/** The constructor would refuse some statuses and, in a browser, some headers. */
const toResponse = (body: unknown, status: number, headers: Headers): Response =>
  Object.defineProperties(new Response(body as BodyInit, { headers }), {
    status: { value: status },
    headers: { value: headers },
  });

/** Takes one call's reply from bytes, through the instance's own code, to a result. */
export class ReplyReader {
  /** For `transformResponse`: gives the instance's transforms and interceptors JSON and text. */
  readonly transform: AxiosResponseTransformer;
  /** The latest reply, since an interceptor may repeat the request. `source` is its undecoded body. */
  #latest: (Reply & { source: unknown }) | undefined;

  constructor(own: AxiosRequestConfig['transformResponse']) {
    const remember = (reply: Reply & { source: unknown }): unknown => (this.#latest = reply).data;
    this.transform = function (body: unknown, headers, status) {
      const type = toHeaders(headers).get('content-type') ?? '';
      const responseType = isJsonType(type) ? 'json' : readsAsText(type) && 'text';
      const source = responseType && isBytes(body) ? new TextDecoder().decode(body) : body;
      const config = responseType ? { ...this, responseType } : this;
      let data = source;
      try {
        for (const step of [own ?? []].flat())
          data = step.call(config as typeof this, data, headers, status);
      } catch (error) {
        // An error keeps its status, though its body is not what the transforms expect.
        if (status! < 400) throw error;
        data = source;
      }
      return remember({ status: status!, headers, data, source });
    };
  }

  /** The reply in an error that axios raised only for its status. Any other error is thrown again. */
  replyIn(error: unknown): AxiosResponse {
    const { response, cause } = Object(error) as AxiosError;
    const config = response?.config;
    // An interceptor may fail with the error of another request, such as one for a new token.
    const isOurs = [config?.transformResponse].flat().includes(this.transform);
    if (!response || !isOurs) throw error;
    const isBroken = response.data === undefined && (cause || isNetworkFailure(error));
    // An error keeps its status, though its body broke off.
    if (isBroken && response.status >= 400) return response;
    if (isBroken || config?.validateStatus?.(response.status) !== false) throw error;
    return response;
  }

  async read(route: AppRoute, outcome: unknown): Promise<ApiResult> {
    const latest = this.#latest;
    // Many interceptors give `response.data`, or a part of it, in place of the response.
    const isWhole = isResponse(outcome) && (!latest || 'config' in outcome);
    if (!isWhole && !latest) throw new TypeError('An axios interceptor gave no response');
    const { status, data, headers } = isWhole ? outcome : { ...latest!, data: outcome };

    // Text that is still as it came includes malformed JSON, which axios lets pass.
    const isUndecoded =
      isBytes(data) || isWebStream(data) || (typeof data === 'string' && data === latest?.source);
    if (isUndecoded) {
      const body = typeof data === 'string' ? new TextEncoder().encode(data) : data;
      return readResponse(route, toResponse(body, status, toHeaders(headers)));
    }
    // The data is decoded already; a stand-in finds out whether this reply has a body at all.
    const result = await readResponse(route, toResponse('0', status, toHeaders(headers)));
    return result.body === undefined ? result : { ...result, body: data };
  }
}
