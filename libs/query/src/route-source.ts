import {
  evaluateFetchApiArgs,
  fetchApi,
  routeLabel,
  type AnyCallArgs,
  type ApiResult,
  type AppRoute,
  type ClientArgs,
} from '@tenon/core';
import type { LooseOptions } from './cache-rules';
import { toCached } from './cached-headers';
import { eitherSignal } from './either-signal';
import { keyedParts } from './request-key';

export type QueryType = 'query' | 'infinite';
type QueryContext = { signal?: AbortSignal };

/** A request's arguments, a function that gives them, or `skipToken`, which is a symbol. */
type QueryData = AnyCallArgs | ((context: QueryContext) => AnyCallArgs) | symbol | undefined;

/** One route as TanStack Query sees it: its keys, and the functions that fetch it. */
export class RouteSource {
  constructor(
    readonly route: AppRoute,
    readonly clientArgs: ClientArgs,
    /** The key prefix, then the keys that lead to the route. */
    readonly path: readonly string[],
  ) {}

  /** Whether the route only reads, and so is a query rather than a mutation. */
  get isQuery(): boolean {
    return ['GET', 'HEAD', 'OPTIONS'].includes(this.route.method);
  }

  /** Sends a request, and rejects with the response unless it is 2xx. */
  readonly send = async (args?: AnyCallArgs): Promise<ApiResult> => {
    const response = await fetchApi(evaluateFetchApiArgs(this.route, this.clientArgs, args));
    if (response.status >= 200 && response.status < 300) return response;
    throw response;
  };

  key(type: QueryType, args: AnyCallArgs | symbol | undefined): unknown[] {
    // A skipped query must not show the data of the query that has no arguments.
    const parts = typeof args === 'symbol' ? { skipped: true } : keyedParts(this.route, args);
    return [...this.path, { type, ...parts }];
  }

  queryFn(queryData: QueryData): ((context: QueryContext) => Promise<ApiResult>) | symbol {
    if (typeof queryData === 'symbol') return queryData;
    return async (context) => {
      const args = typeof queryData === 'function' ? queryData(context) : queryData;
      const signal = eitherSignal(args?.fetchOptions?.signal, context.signal);
      const fetchOptions = { ...args?.fetchOptions, ...(signal && { signal }) };
      return toCached(await this.send({ ...args, fetchOptions }));
    };
  }

  /** Turns `queryData` into a `queryFn`, and into a `queryKey` unless the options have one. */
  queryOptions(type: QueryType, given: LooseOptions = {}): LooseOptions {
    if (Array.isArray(given)) {
      throw new TypeError(
        `A query of ${routeLabel(this.route)} takes one object, { queryKey, queryData }. The hooks with positional arguments are in "tenon-rest/react-query".`,
      );
    }
    const { queryData, ...options } = given;
    return {
      ...options,
      queryKey: options.queryKey ?? this.key(type, this.firstArgs(type, queryData, options)),
      queryFn: this.queryFn(queryData),
    };
  }

  mutationOptions(options?: LooseOptions): LooseOptions {
    return { mutationKey: [...this.path], ...options, mutationFn: this.send };
  }

  private firstArgs(
    type: QueryType,
    queryData: LooseOptions,
    { initialPageParam, meta }: LooseOptions,
  ): AnyCallArgs | symbol | undefined {
    if (typeof queryData !== 'function') return queryData;
    if (type === 'query') {
      throw new TypeError(
        `A query of ${routeLabel(this.route)} needs a queryKey when its queryData is a function`,
      );
    }
    return queryData({
      pageParam: initialPageParam,
      direction: 'forward',
      queryKey: this.key(type, undefined),
      signal: new AbortController().signal,
      meta,
    });
  }
}
