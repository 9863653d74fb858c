import type { MaybePromise } from '@tenon/schema';
import type { AppRoute, MediaType } from '../contract/route';

/** `fetch`'s own options, less those that the contract decides. */
export type FetchOptions = Omit<RequestInit, 'method' | 'headers' | 'body'>;

/** The client options that one call may override. */
export interface OverrideableClientArgs {
  /** Put in front of each path. It may be empty or relative. */
  baseUrl: string;
  credentials?: FetchOptions['credentials'];
  /** Writes each query value as JSON. The server needs the same option. */
  jsonQuery?: boolean;
  /** Wraps the text of a multipart body in JSON quotes, as ts-rest does. */
  jsonForm?: boolean;
  /** Checks each response against its schema, and gives the schema's output. */
  validateResponse?: boolean;
}

/** The options that clients and query hooks share. */
export interface ClientArgs extends OverrideableClientArgs {
  /** Sent with every call. A function runs on each call, and may be asynchronous. */
  baseHeaders?: Record<
    string,
    string | ((options: FetchApiOptions) => MaybePromise<string | undefined>)
  >;
  /** Sends the request and decodes the reply. Default `tsRestFetchApi`. */
  api?: ApiFetcher;
}

/** The options of `initClient`. */
export interface InitClientArgs extends ClientArgs {
  /** Rejects with `UnknownStatusError` when the route does not declare the status. */
  throwOnUnknownStatus?: boolean;
}

/** A call with its URL worked out, before its headers are merged and its body is encoded. */
export interface FetchApiOptions {
  path: string;
  clientArgs: ClientArgs;
  route: AppRoute;
  query: unknown;
  body: unknown;
  extraInputArgs: Record<string, unknown>;
  headers: Record<string, string | undefined>;
  fetchOptions?: FetchOptions;
}

/** What a fetcher gets: a request that is ready to send. */
export type ApiFetcherArgs<TFetchOptions extends FetchOptions = FetchOptions> = {
  route: AppRoute;
  /** The complete URL, with its query. */
  path: string;
  method: string;
  headers: Record<string, string>;
  /** Encoded. On a route that takes bytes, it is the caller's `Blob`, bytes or stream instead. */
  body: FormData | URLSearchParams | string | null | undefined;
  rawBody: unknown;
  rawQuery: unknown;
  contentType: MediaType | undefined;
  fetchOptions?: FetchOptions;
  /** For information: the client validates after the outermost fetcher has returned. */
  validateResponse?: boolean;
  /** @deprecated Use `fetchOptions.credentials`. */
  credentials?: TFetchOptions['credentials'];
  /** @deprecated Use `fetchOptions.signal`. */
  signal?: TFetchOptions['signal'];
  /** @deprecated Use `fetchOptions.cache`. */
  cache?: 'cache' extends keyof TFetchOptions ? TFetchOptions['cache'] : never;
  /** @deprecated Use `fetchOptions.next`. */
  next?: 'next' extends keyof TFetchOptions ? TFetchOptions['next'] : never;
};

/** What a fetcher resolves to, whatever the status. */
export interface ApiResult {
  status: number;
  body: unknown;
  headers: Headers;
}

/** Sends a request. Extra members of its argument become typed options of each call. */
export type ApiFetcher = (args: ApiFetcherArgs) => Promise<ApiResult>;
