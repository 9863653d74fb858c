import type { Segment } from '@tenon/core';

/**
 * The values in a segment such as `:name.:ext`, or `undefined`. Like Express, it splits at each
 * separator's last occurrence. `comparable` is the segment in the case of the texts.
 */
export function matchSegment(
  texts: Segment,
  segment: string,
  comparable: string,
): string[] | undefined {
  const start = texts[0]!.length;
  let end = segment.length - texts.at(-1)!.length;
  if (end <= start || !comparable.startsWith(texts[0]!) || !comparable.endsWith(texts.at(-1)!))
    return undefined;
  const values: string[] = [];
  for (let index = texts.length - 2; index > 0; index--) {
    const separator = texts[index]!;
    const at = comparable.lastIndexOf(separator, end - separator.length - 1);
    if (at <= start) return undefined;
    values.unshift(segment.slice(at + separator.length, end));
    end = at;
  }
  return [segment.slice(start, end), ...values];
}
