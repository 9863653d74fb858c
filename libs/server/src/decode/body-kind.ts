import {
  BYTES_TYPE,
  coversType,
  essenceOf,
  isJsonType,
  isTextualType,
  requestMediaTypes,
  structuredKind,
  type AppRoute,
  type AppRouteMutation,
} from '@tenon/core';
import type { Expectation } from '@tenon/schema';

export type BodyKind = 'json' | 'form' | 'multipart' | 'text' | 'bytes';

/** Plans how a route reads each media type. It gives `undefined` for one that the route refuses. */
export function planBodyKind(
  route: AppRoute,
  expected: Expectation | undefined,
): (contentType: string | undefined) => BodyKind | undefined {
  const declared = requestMediaTypes(route);
  const structured = new Set(declared.flatMap((type) => structuredKind(type) ?? []));
  const others = declared.filter((type) => !structuredKind(type));
  const takesString = !!expected && takesAString(expected);
  const takesBytes = !!expected?.binary;
  const textByDefault = takesString && (route as AppRouteMutation).contentType === undefined;

  const otherKind = (essence: string): BodyKind => {
    if (takesBytes && !takesString) return 'bytes';
    if (takesString && !takesBytes && !expected.unknown) return 'text';
    if (isJsonType(essence)) return 'json';
    return isTextualType(essence) ? 'text' : 'bytes';
  };

  const findKind = (contentType: string | undefined): BodyKind | undefined => {
    // RFC 9110 section 8.3 lets a body with no type count as bytes.
    const essence = essenceOf(contentType) || BYTES_TYPE;
    const kind = structuredKind(essence);
    // Any site can make a browser post a form, so only a route that declares one reads it.
    if (kind && (kind === 'json' ? structured.size : structured.has(kind))) return kind;
    if (others.some((type) => coversType(type, essence))) return otherKind(essence);
    return textByDefault && coversType('text/*', essence) ? 'text' : undefined;
  };

  // Each request asks twice, and nearly always for the type of the one before it.
  let lastType: string | undefined;
  let lastKind = findKind(lastType);
  return (contentType) => {
    if (contentType !== lastType) [lastType, lastKind] = [contentType, findKind(contentType)];
    return lastKind;
  };
}

const takesAString = ({ kinds, literals }: Expectation): boolean =>
  kinds.has('string') ||
  kinds.has('any') ||
  [...literals].some((value) => typeof value === 'string');
