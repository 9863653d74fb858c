import { Refusal } from '../refusal';
import { parametersOf } from './header-parameters';

const [TAB, LF, CR, SPACE, DASH] = [9, 10, 13, 32, 45];
const BLANK_LINE = /* @__PURE__ */ Uint8Array.of(CR, LF, CR, LF);
const MAX_HEADER_BYTES = 16 * 1024;
/** Headers cost far more to read than content, so all of a body's have a limit together too. */
const FREE_HEADER_BYTES = 1024 * 1024;
const HEADER_BYTES_PER_PART = 256;

export interface RawPart {
  head: Uint8Array;
  content: Uint8Array;
}

export const malformed = (cause: string): Refusal =>
  new Refusal(400, 'body', `The multipart body is malformed: ${cause}`);

/** Cuts a body into its parts, as RFC 2046 section 5.1.1 describes, without copying them. */
export function* splitParts(
  bytes: Uint8Array,
  contentType: string | undefined,
): Generator<RawPart> {
  const boundary = parametersOf(contentType).get('boundary');
  if (!boundary || /[\r\n]/.test(boundary)) throw malformed('Content-Type names no boundary');
  const delimiter = new TextEncoder().encode(`\r\n--${boundary}`);

  // The first delimiter needs no line break before it.
  const opening = delimiter.subarray(2);
  let line = matchesAt(bytes, opening, 0) ? endOfDelimiter(bytes, opening.length) : undefined;
  line ??= nextDelimiter(bytes, delimiter, 0);
  if (!line) throw malformed('no line that ends in CRLF holds its boundary');
  let headerRoom = FREE_HEADER_BYTES;
  while (!line.closes) {
    const start: number = line.end;
    line = nextDelimiter(bytes, delimiter, start);
    if (!line) throw malformed('it ends before its closing boundary');
    const part = splitPart(bytes, start, line.start);
    headerRoom += HEADER_BYTES_PER_PART - part.head.length;
    if (headerRoom < 0) throw malformed('the headers of its parts are too long together');
    yield part;
  }
}

function splitPart(bytes: Uint8Array, start: number, end: number): RawPart {
  // A part with no content may share its blank line with the next delimiter.
  const headers = bytes.subarray(start, Math.min(end + 2, start + MAX_HEADER_BYTES));
  const length = find(headers, BLANK_LINE, 0);
  if (length < 0) throw malformed(`a part's headers do not end within ${MAX_HEADER_BYTES} bytes`);
  return { head: headers.subarray(0, length), content: bytes.subarray(start + length + 4, end) };
}

interface DelimiterLine {
  start: number;
  end: number;
  closes: boolean;
}

function nextDelimiter(
  bytes: Uint8Array,
  delimiter: Uint8Array,
  from: number,
): DelimiterLine | undefined {
  for (let at = find(bytes, delimiter, from); at >= 0; at = find(bytes, delimiter, at + 1)) {
    const line = endOfDelimiter(bytes, at + delimiter.length, at);
    if (line) return line;
  }
  return undefined;
}

/** Text that only starts like the boundary is content. */
function endOfDelimiter(bytes: Uint8Array, from: number, start = 0): DelimiterLine | undefined {
  const closes = bytes[from] === DASH && bytes[from + 1] === DASH;
  let at = closes ? from + 2 : from;
  while (bytes[at] === SPACE || bytes[at] === TAB) at++;
  const endsLine = bytes[at] === CR && bytes[at + 1] === LF;
  const endsBody = closes && (at === bytes.length || bytes[at] === LF);
  return endsLine || endsBody ? { start, end: at + 2, closes } : undefined;
}

/** Linear, since a delimiter has its first byte only once: no byte is compared more than twice. */
function find(bytes: Uint8Array, pattern: Uint8Array, from: number): number {
  for (let at = bytes.indexOf(CR, from); at >= 0; at = bytes.indexOf(CR, at + 1)) {
    while (bytes[at + 1] === CR) at++;
    if (matchesAt(bytes, pattern, at)) return at;
  }
  return -1;
}

function matchesAt(bytes: Uint8Array, pattern: Uint8Array, at: number): boolean {
  for (let index = 0; index < pattern.length; index++) {
    if (bytes[at + index] !== pattern[index]) return false;
  }
  return true;
}
