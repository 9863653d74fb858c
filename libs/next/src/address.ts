// Next mixes the parameters of a file's name into `req.query`, already decoded.
import { asInUrl, pathOf, searchOf } from '@tenon/core';
import {
  decodedOrAsIs,
  isSameValue,
  parseFlatQuery,
  querySource,
  withListCommas,
  type FlatQuery,
} from '@tenon/serverless';
import type { NextApiRequest } from 'next';

/** The name of the Pages Router's catch-all file, under which Next puts the path into the query. */
export const CATCH_ALL = 'ts-rest';

/** A query's text without one plain key. The rest keeps its exact encoding. */
export const withoutKey = (search: string, key: string): string =>
  search
    .split('&')
    .filter((field) => field !== key && !field.startsWith(`${key}=`))
    .join('&');

/** What an API route's request asks for. */
export interface Address {
  /** The path to match, percent-encoded. */
  path: string;
  /** Those of the folders above a catch-all file. */
  params: Record<string, string>;
  /** The query's text, or Next's object if a rewrite or a wrapper has changed it. */
  query: string | object;
}

const segmentsOf = (url: string): string[] => pathOf(url).split('/').filter(Boolean);

const REQUEST_META = Symbol.for('NextInternalRequestMeta');

/** The query as it was sent. Next writes the one in `req.url` anew, without the file's parameter names. */
function sentSearch(req: NextApiRequest): string {
  const initial = (req as { [REQUEST_META]?: { initURL?: string } })[REQUEST_META]?.initURL;
  return initial ? searchOf(initial) : withListCommas(searchOf(req.url ?? ''));
}

/** Takes a file's parameters out of the query. They are known by their values, which are `segments`. */
function separate(query: FlatQuery, search: string, segments: string[]): Omit<Address, 'path'> {
  const sent = parseFlatQuery(search);
  const values = new Set(segments.map(decodedOrAsIs));
  const params: Address['params'] = {};
  const own = { ...query };
  for (const [key, value] of Object.entries(query)) {
    const items = [value].flat();
    const isFromPath = items.length > 0 && items.every((item) => values.has(item!));
    if (!isFromPath || isSameValue(value, sent[key])) continue;
    params[key] = items.join('/');
    if (key in sent) own[key] = sent[key];
    else delete own[key];
  }
  return { params, query: querySource(search, own) };
}

/** For `[...ts-rest].ts`, where paths are relative to the file's folder. */
export function catchAllAddress(req: NextApiRequest): Address {
  const { url = '', query } = req;
  const { [CATCH_ALL]: caught = [], ...others } = query ?? {};
  const values = [caught].flat();
  const segments = segmentsOf(url);
  const sent = segments.splice(Math.max(0, segments.length - values.length));
  // The URL's own spelling tells `,` from `%2C`. After a rewrite, or in a mock, there is none.
  const spelt = isSameValue(sent.map(decodedOrAsIs), values)
    ? sent
    : values.map((value) => asInUrl(value.replace(/[%/?#]/g, encodeURIComponent)));
  const search = withoutKey(sentSearch(req), CATCH_ALL);
  const address = { path: `/${spelt.join('/')}`, ...separate(others, search, segments) };
  // Only a catch-all's parameter is a list. Under another name, every path would pass for `/`.
  const misnamed = Object.keys(address.params).find((name) => Array.isArray(others[name]));
  if (misnamed && !values.length) {
    throw new Error(
      `createNextRouter needs its file named [...${CATCH_ALL}], not [...${misnamed}]`,
    );
  }
  return address;
}

/** For any other file, where the route's own path names the parameters. */
export function fileAddress(req: NextApiRequest): Address {
  const { url = '', query } = req;
  const search = sentSearch(req);
  return {
    path: pathOf(url),
    params: {},
    query: query ? separate(query, search, segmentsOf(url)).query : search,
  };
}
