import { describeResponse, type ApiFetcherArgs, type ApiResult, type AppRoute } from '@tenon/core';
import type { AxiosInstance, AxiosRequestConfig } from 'axios';
import { abortReason } from '../waiting';
import { ReplyReader } from './reply-reader';
import { isWebStream, requestData } from './request-data';
import { streamingAdapter, withoutXhr } from './streaming';

/** What `axiosApi` adds to each call. */
export interface AxiosCallOptions extends Pick<
  AxiosRequestConfig,
  'onUploadProgress' | 'onDownloadProgress'
> {
  /** More of axios's options, such as a flag that an interceptor reads. */
  axiosOptions?: Omit<
    AxiosRequestConfig,
    'url' | 'method' | 'headers' | 'data' | 'signal' | 'responseType'
  >;
}

const mayStream = (route: AppRoute): boolean =>
  Object.values(route.responses).some((response) =>
    describeResponse(response).bodies.some((body) => 'event' in body),
  );

/** A fetcher that sends through an axios instance, and gives the results that `fetch` would. */
export function axiosApi(
  instance: AxiosInstance,
): (args: ApiFetcherArgs & AxiosCallOptions) => Promise<ApiResult> {
  if (typeof instance?.request !== 'function') {
    throw new TypeError('axiosApi takes axios itself, or an instance from axios.create()');
  }
  return async (args) => {
    const { route, body, axiosOptions, onUploadProgress, onDownloadProgress } = args;
    const { signal, credentials, ...fetchOptions } = args.fetchOptions ?? {};
    const { adapter, transformResponse } = { ...instance.defaults, ...axiosOptions };
    const reader = new ReplyReader(transformResponse);
    const config: AxiosRequestConfig = {
      onUploadProgress,
      onDownloadProgress,
      fetchOptions,
      ...(credentials &&
        credentials !== 'same-origin' && { withCredentials: credentials === 'include' }),
      ...(fetchOptions.redirect === 'manual' && { maxRedirects: 0 }),
      ...axiosOptions,
      ...requestData(body, args.headers),
      url: args.path,
      method: args.method,
      signal: signal ?? undefined,
      responseType: 'arraybuffer',
      transformResponse: [reader.transform],
    };
    if (mayStream(route)) config.adapter = streamingAdapter(instance, adapter);
    else if (isWebStream(body)) config.adapter = withoutXhr(adapter);

    const outcome = await instance.request(config).catch((error: unknown) => {
      if (signal?.aborted) throw abortReason(signal);
      return reader.replyIn(error);
    });
    return reader.read(route, outcome);
  };
}
