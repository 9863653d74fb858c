import { ToolError } from '../tool-error';

/** The URL without a final slash. `option` names where it came from, for an error. */
export function readBaseUrl(text: string, option: string): string {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  // No message repeats the text, which may hold a password or a key.
  if (!url || !/^https?:$/.test(url.protocol))
    throw new ToolError(`${option} must be a URL that starts with http:// or https://`);
  if (url.username || url.password)
    throw new ToolError(`${option} must not hold credentials; pass them with --header`);
  if (url.search || url.hash) throw new ToolError(`${option} must not hold a query or a fragment`);
  return url.origin + url.pathname.replace(/\/$/, '');
}

/** Reads "Name: value" lines. `option` names where they came from, for an error. */
export function readHeaders(lines: string[], option: string): Record<string, string> {
  const headers = new Headers();
  lines.forEach((line, index) => {
    const [, name, value] = /^([\w!#$%&'*+.^`|~-]+):([\t\x20-\x7e]*)$/.exec(line) ?? [];
    if (!name)
      throw new ToolError(
        `${option} number ${index + 1} must be "Name: value", in printable ASCII`,
      );
    if (
      /^(host|content-length|transfer-encoding|connection|expect|upgrade|keep-alive)$/i.test(name)
    )
      throw new ToolError(`${option} cannot set ${name}, which belongs to the connection`);
    headers.append(name, value!);
  });
  return Object.fromEntries(headers);
}

export const DEFAULT_TIMEOUT_MS = 10_000;
