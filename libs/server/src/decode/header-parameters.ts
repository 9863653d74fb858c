/**
 * The parameters of a header such as `Content-Type`, by their names in lower case. Of two with one
 * name, the first counts.
 */
export function parametersOf(header: string | undefined = ''): Map<string, string> {
  const parameters = new Map<string, string>();
  const nextName = /;[ \t]*([^\s;="]+)[ \t]*=[ \t]*/g;
  for (let match = nextName.exec(header); match; match = nextName.exec(header)) {
    const start = nextName.lastIndex;
    const quoted = header[start] === '"';
    const found = quoted ? closingQuote(header, start + 1) : header.indexOf(';', start);
    const end = found < 0 ? header.length : found;
    const value = quoted
      ? header.slice(start + 1, end).replaceAll('\\"', '"')
      : header.slice(start, end).trim();
    const name = match[1]!.toLowerCase();
    if (!parameters.has(name)) parameters.set(name, value);
    nextName.lastIndex = end;
  }
  return parameters;
}

/** Some clients write a quote as `\"`, but browsers leave a backslash bare, even a final one. */
function closingQuote(header: string, start: number): number {
  let at = header.indexOf('"', start);
  while (at > 0 && header[at - 1] === '\\' && (header[at + 1] ?? ';') !== ';') {
    at = header.indexOf('"', at + 1);
  }
  return at;
}
