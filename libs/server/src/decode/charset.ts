import { Refusal } from '../refusal';
import { parametersOf } from './header-parameters';
import { brokenPercentEncoding, decodePercent } from './percent';
import type { Unescape } from './url-encoded';

const STRICT = { fatal: true, ignoreBOM: true };
const UTF8 = /* @__PURE__ */ new TextDecoder('utf-8', STRICT);

export function charsetOf(contentType: string | undefined): string | undefined {
  if (!contentType?.includes(';')) return undefined;
  if (contentType === 'application/json; charset=utf-8') return 'utf-8';
  return parametersOf(contentType).get('charset')?.toLowerCase() || undefined;
}

function decoderFor(charset: string | undefined): TextDecoder {
  if (charset === undefined || charset === 'utf-8') return UTF8;
  try {
    return new TextDecoder(charset, STRICT);
  } catch {
    throw new Refusal(415, 'body', 'The charset of the request body is not supported; use UTF-8');
  }
}

const isNodeBuffer = (bytes: Uint8Array): boolean => 'readUInt8' in bytes;

/** Decodes every character, a leading U+FEFF too. */
export function decodeExactly(
  bytes: Uint8Array,
  charset?: string,
  decoder = decoderFor(charset),
): string {
  if (decoder === UTF8 && isNodeBuffer(bytes)) {
    // A buffer decodes itself more quickly, but marks broken bytes where it should refuse them.
    const text = bytes.toString();
    if (!text.includes('\ufffd')) return text;
  }
  try {
    // Unless it is streaming, Node 20 and 22 read Windows-1252 as Latin-1, which has no euro sign.
    return decoder === UTF8
      ? decoder.decode(bytes)
      : decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    const advice = charset ? '' : '; name its charset in Content-Type';
    const name = decoder.encoding.toUpperCase();
    throw new Refusal(400, 'body', `The request body is not valid ${name}${advice}`);
  }
}

/** Decodes a whole body. A byte-order mark overrules the declared charset, and is dropped. */
export function decodeDocument(bytes: Uint8Array, charset: string | undefined): string {
  const first = bytes[0];
  const second = bytes[1];
  if (first === 0xef && second === 0xbb && bytes[2] === 0xbf)
    return decodeExactly(bytes.subarray(3));
  if (first === 0xfe && second === 0xff) return decodeExactly(bytes.subarray(2), 'utf-16be');
  if (first === 0xff && second === 0xfe) {
    const isUtf32 = bytes[2] === 0 && bytes[3] === 0;
    return decodeExactly(bytes.subarray(2), isUtf32 ? 'utf-32' : 'utf-16le');
  }
  return decodeExactly(bytes, charset);
}

/** JSON starts with an ASCII character, so zeros at its start give away UTF-16 and its byte order. */
export function jsonCharset(bytes: Uint8Array, declared: string | undefined): string | undefined {
  if (declared !== undefined && declared !== 'utf-16') return declared;
  if (bytes[0] === 0) return bytes[1] === 0 ? 'utf-32' : 'utf-16be';
  return bytes[1] === 0 ? 'utf-16le' : declared;
}

/** How to read the percent-encoding of a form in this charset. */
export function unescapeFor(charset: string | undefined): Unescape {
  // One for the whole form, since it costs far more to make than to use.
  const decoder = decoderFor(charset);
  if (decoder.encoding.startsWith('utf-')) return decodePercent;
  return (text, part) => {
    if (/%(?![\da-f]{2})/i.test(text)) throw brokenPercentEncoding(part);
    // The second byte of a character may be a bare letter, so letters are decoded with the escapes.
    return text.replace(/%[\x21-\x7e]*/g, (run) =>
      decodeExactly(percentBytes(run), charset, decoder),
    );
  };
}

/** The bytes that ASCII text spells. A `%` that starts no escape stands for itself. */
export function percentBytes(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  let length = 0;
  for (let at = 0; at < text.length; at++) {
    const escape = text[at] === '%' ? text.slice(at + 1, at + 3) : '';
    const isEscape = escape !== '' && /^[\da-f]{2}$/i.test(escape);
    bytes[length++] = isEscape ? parseInt(escape, 16) : text.charCodeAt(at);
    if (isEscape) at += 2;
  }
  return bytes.subarray(0, length);
}
