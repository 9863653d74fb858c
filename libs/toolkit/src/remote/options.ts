// The options of the commands that call a server, and how their values are read.
import { ToolError } from '../tool-error';

export const URL_OPTION = {
  type: 'string',
  value: 'URL',
  required: true,
  description: "The server's base URL",
} as const;

export const HEADER_OPTION = {
  type: 'string',
  short: 'H',
  multiple: true,
  value: 'HEADER',
  description: '"Name: value", sent with every request and kept out of the report; repeatable',
} as const;

export const PARAM_OPTION = { type: 'string', multiple: true, value: 'NAME=VALUE' } as const;

export const TIMEOUT_OPTION = {
  type: 'integer',
  value: 'MS',
  default: 10_000,
  min: 1,
  max: 300_000,
} as const;

export function readBaseUrl(text: string): string {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  // No message repeats the text, which may hold a password or a key.
  if (!url || !/^https?:$/.test(url.protocol))
    throw new ToolError('--url must be a URL that starts with http:// or https://');
  if (url.username || url.password)
    throw new ToolError('--url must not hold credentials; pass them with --header');
  if (url.search || url.hash) throw new ToolError('--url must not hold a query or a fragment');
  return url.origin + url.pathname.replace(/\/$/, '');
}

export function readHeaders(lines: string[]): Record<string, string> {
  const headers = new Headers();
  lines.forEach((line, index) => {
    const [, name, value] = /^([\w!#$%&'*+.^`|~-]+):([\t\x20-\x7e]*)$/.exec(line) ?? [];
    if (!name)
      throw new ToolError(`--header number ${index + 1} must be "Name: value", in printable ASCII`);
    if (
      /^(host|content-length|transfer-encoding|connection|expect|upgrade|keep-alive)$/i.test(name)
    )
      throw new ToolError(`--header cannot set ${name}, which belongs to the connection`);
    headers.append(name, value!);
  });
  return Object.fromEntries(headers);
}

export function readParam(pair: string): [name: string, value: string] {
  const [, name, value] = /^([^=]+)=(.*)$/s.exec(pair) ?? [];
  if (!name) throw new ToolError(`--param "${pair}" must be NAME=VALUE`);
  return [name, value!];
}
