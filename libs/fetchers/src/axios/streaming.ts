import { essenceOf, EVENT_STREAM_TYPE } from '@tenon/core';
import type {
  AxiosAdapter,
  AxiosError,
  AxiosInstance,
  AxiosRequestConfig,
  AxiosResponse,
} from 'axios';
import type { Readable } from 'node:stream';
import { abortReason } from '../waiting';
import { isWebStream } from './request-data';

type Adapters = AxiosRequestConfig['adapter'];

/** The same choice of adapters without XMLHttpRequest, which cannot stream either way. */
export function withoutXhr(adapters: Adapters): Adapters {
  if (!adapters || typeof adapters === 'function') return adapters;
  const others = [adapters].flat().filter((adapter) => adapter !== 'xhr');
  return others.length ? others : 'fetch';
}

interface Source {
  read(): Promise<{ done?: boolean; value?: Uint8Array }>;
  cancel(): unknown;
}

function sourceOf(stream: ReadableStream<Uint8Array> | Readable): Source {
  if (isWebStream(stream)) {
    const reader = stream.getReader();
    return { read: () => reader.read(), cancel: () => reader.cancel().catch(() => {}) };
  }
  // The iterator throws it; without a listener it would also end the process.
  stream.on('error', () => {});
  const chunks = stream[Symbol.asyncIterator]();
  return { read: () => chunks.next(), cancel: () => stream.destroy() };
}

/** A reply's stream as `fetch` gives it: an abort fails it with the signal's own reason. */
function toWebStream(
  source: Source,
  signal: AbortSignal | undefined,
  hangUp: () => void,
): ReadableStream<Uint8Array> {
  let abort: () => void;
  const unlisten = (): void => signal?.removeEventListener('abort', abort);
  const finish = (): void => {
    unlisten();
    source.cancel();
    hangUp();
  };
  return new ReadableStream({
    start(controller) {
      abort = () => {
        controller.error(abortReason(signal!));
        finish();
      };
      if (signal?.aborted) abort();
      else signal?.addEventListener('abort', abort);
    },
    async pull(controller) {
      try {
        const { done, value } = await source.read();
        if (!done) return controller.enqueue(value!);
        controller.close();
        unlisten();
      } catch (error) {
        controller.error(error);
        finish();
      }
    },
    cancel: finish,
  });
}

/**
 * An adapter for routes that may answer with events. Any other reply is read whole before the
 * interceptors see it, so that they find a 401's JSON in `data` as on every other route.
 */
export function streamingAdapter(instance: AxiosInstance, adapters: Adapters): AxiosAdapter {
  // The only way to reach axios's own adapters without importing it. A new instance has no
  // interceptors, and its defaults would bring back what an interceptor has removed.
  const bare = instance.create();
  for (const name of Object.keys(bare.defaults)) Reflect.deleteProperty(bare.defaults, name);

  return async (config) => {
    const signal = config.signal as AbortSignal | undefined;
    // Cancelling one of axios's streams takes effect only at its next chunk; an abort does at once.
    const controller = new AbortController();
    const hangUp = (): void => controller.abort();

    async function settle(response: AxiosResponse): Promise<AxiosResponse> {
      response.config = config;
      const { data, headers } = response;
      if (!isWebStream(data) && !('pipe' in Object(data))) return response;
      const stream = toWebStream(sourceOf(data), signal, hangUp);
      const isEvents = essenceOf(headers['content-type'] as string) === EVENT_STREAM_TYPE;
      // An error keeps its status, though its body breaks off.
      const dropBody = (error: unknown): undefined => {
        if (response.status < 400 || signal?.aborted) throw error;
      };
      response.data = isEvents ? stream : await new Response(stream).arrayBuffer().catch(dropBody);
      return response;
    }
    const request: AxiosRequestConfig = {
      ...config,
      adapter: withoutXhr(adapters),
      responseType: 'stream',
      signal: controller.signal,
      // axios's fetch adapter would count the whole life of the stream against it.
      timeout: 0,
      transformRequest: [],
      transformResponse: [],
    };
    signal?.addEventListener('abort', hangUp);
    const reply = bare.request(request).finally(() => signal?.removeEventListener('abort', hangUp));
    return reply.then(settle, async (error: AxiosError) => {
      if (error?.config) error.config = config;
      if (error?.response) await settle(error.response);
      throw error;
    });
  };
}
