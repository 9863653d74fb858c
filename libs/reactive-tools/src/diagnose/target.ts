import { encodeQuery } from '@tenon/core';
import { contractPath, type ContractModel } from '@tenon/reactive';
import { didYouMean, readBaseUrl, readHeaders, ToolError } from '@tenon/toolkit';
import type { TenonConfig } from '../workspace/define-config';

/** The request that is timed. */
export interface Target {
  baseUrl: string;
  /** With the query. */
  path: string;
  /** Any of them may be a secret. */
  headers: Record<string, string>;
}

/** The server to measure, where it is not the config's. */
export interface ServerOptions {
  url?: string;
  /** "Name: value" lines. */
  headerLines: string[];
}

/** The options win over the config. */
export function serverOf(
  { measure = {} }: TenonConfig,
  { url, headerLines }: ServerOptions,
): Omit<Target, 'path'> {
  const lines = Object.entries(measure.headers ?? {}).flatMap(([name, value]) =>
    value === undefined ? [] : `${name}: ${value}`,
  );
  return {
    baseUrl: url ? readBaseUrl(url, '--url') : readBaseUrl(measure.url!, 'measure.url'),
    headers: { ...readHeaders(lines, 'measure.headers'), ...readHeaders(headerLines, '--header') },
  };
}

/** A contract's path and query, from the config's params and then from those given. */
export function pathOf(
  model: ContractModel,
  { measure }: TenonConfig,
  given: [name: string, value: string][] = [],
): string {
  const query = new URLSearchParams(encodeQuery(measure?.params?.[model.name]));
  for (const [name] of given) {
    for (const key of [...query.keys()]) if (`${key}[`.startsWith(`${name}[`)) query.delete(key);
  }
  for (const [name, value] of given) query.append(name, value);

  const known = [...(model.params?.fields.keys() ?? [])];
  for (const key of model.params ? query.keys() : []) {
    const name = key.split('[')[0]!;
    if (known.includes(key) || known.includes(name)) continue;
    throw new ToolError(`${model.name} has no param "${name}"${didYouMean(name, known)}`);
  }
  return `${contractPath(model.name)}${query.size ? `?${query}` : ''}`;
}
