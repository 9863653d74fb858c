import { JSON_TYPE, requestMediaTypes, structuredKind, type AppRoute } from '@tenon/core';
import type { EncodingObject, EncodingPropertyObject, RequestBodyObject } from 'openapi3-ts';
import { compact } from '../json';
import type { SlotSchema } from '../schema/slot-schema';
import { styleOf } from './parameters';
import type { ReadSlot } from './read-slot';
import type { RouteSlots } from './slots';

function partEncoding({ form, mediaTypes }: SlotSchema): EncodingPropertyObject | undefined {
  if (form === 'object') return { contentType: JSON_TYPE };
  return mediaTypes && { contentType: mediaTypes.join(', ') };
}

/** How the fields of a form travel, where that is not plain text under a repeated key. */
function encodingOf(
  body: SlotSchema,
  mediaType: string,
  route: AppRoute,
): EncodingObject | undefined {
  const kind = structuredKind(mediaType);
  if (kind !== 'multipart' && kind !== 'form') return undefined;
  const encodings = [...body.fields()]
    .map(([name, field]) => [
      name,
      kind === 'form' ? styleOf(field, route.arrayFormat) : partEncoding(field),
    ])
    .filter(([, encoding]) => encoding);
  return encodings.length > 0 ? Object.fromEntries(encodings) : undefined;
}

export function requestBody(
  { route, body: slot }: RouteSlots,
  read: ReadSlot,
): RequestBodyObject | undefined {
  let result: RequestBodyObject | undefined;
  for (const mediaType of requestMediaTypes(route)) {
    const body = read(slot, mediaType);
    if (!body) continue;
    result ??= { description: 'Body', ...(!body.optional && { required: true }), content: {} };
    result.content[mediaType] = compact({
      schema: body.schema(),
      examples: body.examples,
      encoding: encodingOf(body, mediaType, route),
    });
  }
  return result;
}
