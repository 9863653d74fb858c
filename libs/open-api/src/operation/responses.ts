import { BYTES_TYPE, carriesNoBody, JSON_TYPE } from '@tenon/core';
import { ContractNoBody, isSchema, isZod3, readShape } from '@tenon/schema';
import type { ContentObject, MediaTypeObject, ResponseObject } from 'openapi3-ts';
import { compact, type JsonSchema } from '../json';
import type { SlotSchema } from '../schema/slot-schema';
import { describeValue } from './parameters';
import type { ReadSlot } from './read-slot';
import type { ResponseSlots, Slot } from './slots';

/** A stream is written as the list of its events, the reading that OpenAPI 3.2 makes official. */
const eventList = (data: JsonSchema): JsonSchema => ({
  type: 'array',
  description: 'Server-sent events. The data of each is written as JSON text.',
  items: { type: 'object', properties: { id: { type: 'string' }, data }, required: ['data'] },
});

function mediaTypeObject(body: SlotSchema | undefined, isStream: boolean): MediaTypeObject {
  if (isStream) return { schema: eventList(body?.schema() ?? {}) };
  return compact({ schema: body?.schema(), examples: body?.examples });
}

const impliedMediaType = (body: SlotSchema | undefined): string =>
  body?.form === 'file' && !body.list ? BYTES_TYPE : JSON_TYPE;

/** As in ts-rest, a description that a transformer or Zod 3's `extendApi` adds stays in the schema. */
function ownDescription(
  { schema, transformed }: Slot,
  body: SlotSchema | undefined,
): string | undefined {
  if (!isSchema(schema)) return undefined;
  if (transformed || isZod3(schema)) return (schema as { description?: string }).description;
  return body?.description ?? readShape(schema, 'output')?.description;
}

export function response(
  { status, bodies, headers }: ResponseSlots,
  method: string,
  read: ReadSlot,
): ResponseObject {
  const hasContent = !carriesNoBody(method, Number(status));
  const content: ContentObject = {};
  let description: string | undefined;
  for (const declared of bodies) {
    const isStream = 'event' in declared;
    const body = read(declared.slot, isStream ? undefined : declared.contentType);
    description ||= ownDescription(declared.slot, body);
    // A bare `c.type` says nothing of the body, unless it is one choice among several.
    const isKnown = body ?? declared.contentType ?? bodies.length > 1;
    if (!hasContent || !isKnown || (!body && declared.body === ContractNoBody)) continue;
    content[declared.contentType ?? impliedMediaType(body)] ??= mediaTypeObject(body, isStream);
  }
  const described = headers
    .filter(({ slot }) => slot.schema !== null)
    .map(({ name, slot }) => {
      const value = read(slot);
      return [name, describeValue(value, value?.optional === false)];
    });
  return compact({
    description: description || status,
    headers: described.length > 0 ? Object.fromEntries(described) : undefined,
    content: Object.keys(content).length > 0 ? content : undefined,
  });
}
