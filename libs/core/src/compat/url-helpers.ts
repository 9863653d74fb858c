import { readJson } from '@tenon/schema';
import type { ParamsFromUrl } from '../types/path-params';
import { fillPath } from '../wire/fill-path';
import { encodeJsonQuery, encodeQuery } from '../wire/query';

/** A path template with its parameters written in, each percent-encoded. */
export const insertParamsIntoPath = <T extends string>({
  path,
  params,
}: {
  path: T;
  params: ParamsFromUrl<T>;
}): string => fillPath(path, params as Record<string, unknown>);

/** A query in bracket form, without the `?`. */
export const encodeQueryParams = (query: unknown): string => encodeQuery(query);

/** A query with each value as JSON, without the `?`. */
export const encodeQueryParamsJson = (query: unknown): string => encodeJsonQuery(query);

/** A query with its `?`, or `''` when it is empty. */
export function convertQueryParamsToUrlString(query: unknown, json = false): string {
  const search = json ? encodeJsonQuery(query) : encodeQuery(query);
  return search && `?${search}`;
}

function jsonOrText(text: string): unknown {
  const value = readJson(text);
  return value === undefined ? text : value;
}

/** Reads each value of a query as JSON, and keeps those that are not. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- as loose as `JSON.parse`
export const parseJsonQueryObject = (query: Record<string, string>): Record<string, any> =>
  Object.fromEntries(Object.entries(query).map(([name, text]) => [name, jsonOrText(text)]));
