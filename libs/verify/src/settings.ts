import { didYouMean, readParam, ToolError } from '@tenon/toolkit';

/** What the command line has decided. */
export interface Settings {
  /** Without a final slash. */
  baseUrl: string;
  /** From `--header`, by lower-case name. Any of them may be a secret. */
  headers: Record<string, string>;
  /** Real values for path parameters. */
  params: Record<string, string>;
  seed: string;
  jsonQuery: boolean;
  timeoutMs: number;
  maxInvalid: number;
}

export function readPathParams(pairs: string[], known: string[]): Record<string, string> {
  const params = pairs.map(readParam);
  for (const [name, value] of params) {
    if (!known.includes(name))
      throw new ToolError(`--param: no path has a parameter "${name}"${didYouMean(name, known)}`);
    if (!value) throw new ToolError(`--param: the path parameter "${name}" cannot be empty`);
  }
  return Object.fromEntries(params);
}
