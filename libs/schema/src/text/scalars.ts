// How text spells a value, for servers and clients alike. Each gives `undefined` for other text.

const NUMBER = /^[+-]?(?:\d+(?:\.\d+)?|\.\d+)(?:e[+-]?\d+)?$/i;
// Bounded, because the time to read a bigint grows faster than its length.
const INTEGER = /^[+-]?\d{1,4096}$/;

export function readNumber(text: string): number | undefined {
  const number = NUMBER.test(text) ? Number(text) : NaN;
  return Number.isFinite(number) ? number : undefined;
}

export const readBigint = (text: string): bigint | undefined =>
  INTEGER.test(text) ? BigInt(text) : undefined;

export function readBoolean(text: string): boolean | undefined {
  const word = text.length <= 5 ? text.toLowerCase() : '';
  return word === 'true' || word === 'false' ? word === 'true' : undefined;
}

export function readJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** HTTP allows blanks around the commas of a list, and joins repeated headers with them. */
export const splitAtCommas = (text: string): string[] =>
  text.includes(',') ? text.split(',').map((item) => item.trim()) : [text];
