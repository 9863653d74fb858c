import {
  coversType,
  essenceOf,
  FORM_TYPE,
  isJsonType,
  MULTIPART_TYPE,
  requestMediaTypes,
  type AppRoute,
  type AppRouteMutation,
} from '@tenon/core';
import type { Expectation } from '@tenon/schema';

export type BodyKind = 'json' | 'form' | 'multipart' | 'text' | 'bytes';

const TEXT_TYPE = /^text\/|[/+](?:xml|yaml|x-yaml|x-ndjson|jsonl|graphql|sql|javascript)$/;

/** The kind of a media type that has a structure of its own. */
export function structuredKind(essence: string): BodyKind | undefined {
  if (essence === FORM_TYPE) return 'form';
  if (essence === MULTIPART_TYPE) return 'multipart';
  return isJsonType(essence) ? 'json' : undefined;
}

/** Plans how a route reads each media type. It gives `undefined` for one that the route refuses. */
export function planBodyKind(
  route: AppRoute,
  expected: Expectation | undefined,
): (contentType: string | undefined) => BodyKind | undefined {
  const declared = requestMediaTypes(route).map(essenceOf);
  const structured = new Set(declared.flatMap((type) => structuredKind(type) ?? []));
  const others = declared.filter((type) => !structuredKind(type));
  const takesString = !!expected && takesAString(expected);
  const takesBytes = !!expected?.binary;
  const textByDefault = takesString && (route as AppRouteMutation).contentType === undefined;

  const otherKind = (essence: string): BodyKind => {
    if (takesBytes && !takesString) return 'bytes';
    if (takesString && !takesBytes && !expected.unknown) return 'text';
    if (isJsonType(essence)) return 'json';
    return TEXT_TYPE.test(essence) ? 'text' : 'bytes';
  };

  const findKind = (contentType: string | undefined): BodyKind | undefined => {
    // RFC 9110 section 8.3 lets a body with no type count as bytes.
    const essence = essenceOf(contentType) || 'application/octet-stream';
    const kind = structuredKind(essence);
    // Any site can make a browser post a form, so only a route that declares one reads it.
    if (kind && (kind === 'json' ? structured.size : structured.has(kind))) return kind;
    if (others.some((type) => coversType(type, essence))) return otherKind(essence);
    return textByDefault && essence.startsWith('text/') ? 'text' : undefined;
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
