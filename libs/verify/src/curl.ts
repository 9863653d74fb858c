import type { WireRequest } from './wire-request';

/** One word for a POSIX shell, in which nothing is special. */
export const quote = (text: string): string => `'${text.replaceAll("'", `'\\''`)}'`;

/** The environment variable that stands for a `--header` value in curl lines. */
export const variableFor = (header: string): string =>
  `TENON_HEADER_${header.toUpperCase().replace(/\W/g, '_')}`;

const isPrintable = (text: string): boolean => /^[ -~]*$/.test(text);

/** A format with which `printf` writes exactly these bytes. A leading dash would be an option. */
const printfFormat = (bytes: string): string =>
  bytes.replace(/^-|[^ -~]|[%\\]/g, (char) => {
    const named = { '\r': '\\r', '\n': '\\n' }[char];
    return named ?? `\\${char.charCodeAt(0).toString(8).padStart(3, '0')}`;
  });

function headerWord(name: string, value: string): string {
  // To curl, `name:` means no such header.
  if (!value) return quote(`${name};`);
  const line = `${name}: ${value}`;
  return isPrintable(line) ? quote(line) : `"$(printf ${quote(printfFormat(line))})"`;
}

/** A one-line command that sends the same request. `secrets` are the names given with `--header`. */
export function curlLine({ method, url, headers, body }: WireRequest, secrets: string[]): string {
  const words = ['curl', '-i'];
  if (method !== 'GET') words.push(method === 'HEAD' ? '--head' : `-X ${method}`);
  if (/[[\]{}]/.test(url)) words.push('--globoff');
  words.push(quote(url));
  for (const [name, value] of Object.entries(headers)) words.push('-H', headerWord(name, value));
  for (const name of secrets) words.push('-H', `${quote(`${name}: `)}"$${variableFor(name)}"`);
  if (!body) {
    if (/^(POST|PUT|PATCH)$/.test(method)) words.push('-H', quote('content-length: 0'));
    return words.join(' ');
  }
  const bytes = body.toString('latin1');
  return isPrintable(bytes)
    ? [...words, '--data-raw', quote(bytes)].join(' ')
    : ['printf', quote(printfFormat(bytes)), '|', ...words, '--data-binary @-'].join(' ');
}
