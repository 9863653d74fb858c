import type { PathVariant } from '@tenon/core';

/** One segment of a path: the texts around its parameters. A fixed segment has a single text. */
export type Segment = string[];

/** A variant's segments. A missing first slash is supplied, and a last one is dropped. */
export function segmentsOf({ texts }: PathVariant): Segment[] {
  const segments: Segment[] = [[]];
  for (const text of texts) {
    const [continued, ...others] = text.split('/');
    segments.at(-1)!.push(continued!);
    segments.push(...others.map((other) => [other]));
  }
  const isEmpty = (segment: Segment | undefined): boolean => segment?.length === 1 && !segment[0];
  if (isEmpty(segments[0])) segments.shift();
  if (isEmpty(segments.at(-1))) segments.pop();
  return segments;
}

/**
 * Fixed text as a URL carries it. Requests are compared without being decoded: if `/%61dmin` reached
 * `/admin`, it would get past a proxy's or framework's guard on that path.
 */
export const asInUrl = (text: string): string =>
  text.replace(/[^!#-;=?-_a-z|~]+/g, encodeURIComponent);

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
