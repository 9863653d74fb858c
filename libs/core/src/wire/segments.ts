import type { PathVariant } from './path-variants';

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
