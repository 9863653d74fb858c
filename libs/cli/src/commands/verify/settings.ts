import { CliError } from '../../cli-error';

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

export function readBaseUrl(text: string): string {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  // No message repeats the text, which may hold a password or a key.
  if (!url || !/^https?:$/.test(url.protocol))
    throw new CliError('--url must be a URL that starts with http:// or https://');
  if (url.username || url.password)
    throw new CliError('--url must not hold credentials; pass them with --header');
  if (url.search || url.hash) throw new CliError('--url must not hold a query or a fragment');
  return url.origin + url.pathname.replace(/\/$/, '');
}

export function readHeaders(lines: string[]): Record<string, string> {
  const headers = new Headers();
  lines.forEach((line, index) => {
    const [, name, value] = /^([\w!#$%&'*+.^`|~-]+):([\t\x20-\x7e]*)$/.exec(line) ?? [];
    if (!name)
      throw new CliError(`--header number ${index + 1} must be "Name: value", in printable ASCII`);
    if (
      /^(host|content-length|transfer-encoding|connection|expect|upgrade|keep-alive)$/i.test(name)
    )
      throw new CliError(`--header cannot set ${name}, which belongs to the connection`);
    headers.append(name, value!);
  });
  return Object.fromEntries(headers);
}

export function readParams(pairs: string[], known: Set<string>): Record<string, string> {
  return Object.fromEntries(
    pairs.map((pair) => {
      const [, name, value] = /^([^=]+)=(.+)$/s.exec(pair) ?? [];
      if (!name) throw new CliError(`--param "${pair}" must be NAME=VALUE`);
      if (!known.has(name)) throw new CliError(`--param: no path has a parameter "${name}"`);
      return [name, value!];
    }),
  );
}
