import { isUtf8 } from 'node:buffer';

export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'utf-32le' | 'utf-32be';

/** Tells an encoding by its byte-order mark, or by the zeros around a first ASCII character. */
export function encodingOf(bytes: Buffer): Encoding {
  const head = bytes.toString('hex', 0, 4);
  if (/^0000(feff|00..)/.test(head)) return 'utf-32be';
  if (/^(fffe|..00)0000/.test(head)) return 'utf-32le';
  if (/^(feff|00..)/.test(head)) return 'utf-16be';
  return /^(fffe|..00)/.test(head) ? 'utf-16le' : 'utf-8';
}

function decodeUtf32(bytes: Buffer, littleEndian: boolean): string {
  let text = '';
  for (let at = 0; at + 4 <= bytes.length; at += 4) {
    text += String.fromCodePoint(littleEndian ? bytes.readUInt32LE(at) : bytes.readUInt32BE(at));
  }
  return text;
}

/** A file's text, without its byte-order mark. A legacy code page is refused, not guessed. */
export function decodeText(bytes: Buffer): string {
  const encoding = encodingOf(bytes);
  if (encoding === 'utf-8' && !isUtf8(bytes)) {
    const lines = bytes.toString('latin1').split(/\r\n?|\n/);
    const line = lines.findIndex((text) => !isUtf8(Buffer.from(text, 'latin1'))) + 1;
    throw new Error(`line ${line} is not UTF-8; save the file as UTF-8`);
  }
  const text = encoding.startsWith('utf-32')
    ? decodeUtf32(bytes, encoding === 'utf-32le')
    : new TextDecoder(encoding).decode(bytes);
  return text.replace(/^\uFEFF+/, '');
}
