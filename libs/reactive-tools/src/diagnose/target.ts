import { encodeQuery } from '@tenon/core';
import { contractPath, type ContractModel, type TenonConfig } from '@tenon/reactive';
import {
  didYouMean,
  messageOf,
  readBaseUrl,
  readHeaders,
  readParam,
  ToolError,
} from '@tenon/toolkit';

/** The request that is timed. */
export interface Target {
  baseUrl: string;
  /** With the query. */
  path: string;
  /** Any of them may be a secret. */
  headers: Record<string, string>;
}

/** Reads a setting of the config by the rules of the flag that it stands for. */
function fromConfig<T>(flag: string, option: string, read: () => T): T {
  try {
    return read();
  } catch (cause) {
    throw new ToolError(messageOf(cause).replace(flag, option), { cause });
  }
}

/** The flags win over the config. */
export function serverOf(
  { measure = {} }: TenonConfig,
  flags: { url: string | undefined; header: string[] },
): Omit<Target, 'path'> {
  const lines = Object.entries(measure.headers ?? {}).flatMap(([name, value]) =>
    value === undefined ? [] : `${name}: ${value}`,
  );
  return {
    baseUrl: flags.url
      ? readBaseUrl(flags.url)
      : fromConfig('--url', 'measure.url', () => readBaseUrl(measure.url!)),
    headers: {
      ...fromConfig('--header', 'measure.headers', () => readHeaders(lines)),
      ...readHeaders(flags.header),
    },
  };
}

/** A contract's path and query, from the config's params and then from `NAME=VALUE` pairs. */
export function pathOf(
  model: ContractModel,
  { measure }: TenonConfig,
  pairs: string[] = [],
): string {
  const query = new URLSearchParams(encodeQuery(measure?.params?.[model.name]));
  const given = pairs.map(readParam);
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
