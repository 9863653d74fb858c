import { encodeQuery, fillPath, parsePath } from '@tenon/core';
import type { SchemaInputOrType } from '@tenon/schema';
import type { RouteDef } from './contract';
import type { InferPathParams, InferQuery } from './infer';
import type { ContractPlugin, WebSocketPlugin } from './plugin';

type Values = Record<string, unknown>;

type Args<TParams, TQuery extends unknown[]> = [TParams] extends [undefined]
  ? TQuery extends []
    ? []
    : [params?: undefined, ...TQuery]
  : {} extends TParams
    ? [params?: TParams, ...TQuery]
    : [params: TParams, ...TQuery];

/** What a route's `buildPath` takes. */
export type BuildPathArgs<R> = Args<
  InferPathParams<R>,
  [InferQuery<R>] extends [undefined] ? [] : [query?: InferQuery<R> | QueryInput<R>]
>;

/** A field that has a default is required in the schema's output, yet need not be in a URL. */
type QueryInput<R> = R extends { query: infer Slot } ? SchemaInputOrType<Slot> : never;

/** What the path plugins add to a route. */
export interface PathMethods<R> {
  /** The route's path and query, with the values encoded. */
  buildPath: (...args: BuildPathArgs<R>) => string;
}

/** Escapes as `URLSearchParams` does, which would also escape the commas between a list's items. */
const asFormText = (search: string): string =>
  search.replace(/%20|[!'()~]/g, (text) =>
    text === '%20' ? '+' : `%${text.charCodeAt(0).toString(16).toUpperCase()}`,
  );

function pathMethods({ path, arrayFormat }: Pick<RouteDef, 'path' | 'arrayFormat'>): Values {
  const required = parsePath(path).flatMap((part) =>
    typeof part === 'string' || part.optional ? [] : part.name,
  );
  return {
    buildPath(params?: Values, query?: Values): string {
      const missing = required.find((name) => params?.[name] == null);
      if (missing) throw new Error(`Missing path parameter: ${missing}`);
      const given = Object.entries(query ?? {}).filter(([, value]) => value !== null);
      const search = asFormText(encodeQuery(Object.fromEntries(given), arrayFormat));
      return fillPath(path, params) + (search && `?${search}`);
    },
  };
}

/** Adds `buildPath` to each HTTP route. */
export const pathPlugin: ContractPlugin<'path'> = { name: 'path', route: pathMethods };

/** Adds `buildPath` to each WebSocket route. */
export const websocketPathPlugin: WebSocketPlugin<'websocketPath'> = {
  name: 'websocketPath',
  websocket: pathMethods,
};
