import { alternativesOf, propertiesOf, type Shape } from '@tenon/schema';
import type { ExamplesObject } from 'openapi3-ts';
import { toJson } from '../json';
import { isUnreadable } from './metadata';
import type { ShapeWriter } from './shape-writer';
import { nameOf } from './sharing';
import { below, isRequired, unreadable, visibleShape, type WriteContext } from './write-context';
import type { FieldEncoding, SlotSchema } from './slot-schema';

const itemsOf = (shape: Shape): Shape[] => {
  if (shape.kind === 'array') return alternativesOf(shape.items);
  return shape.kind === 'tuple' ? shape.items.flatMap(alternativesOf) : [shape];
};

function formOf(values: Shape[]): FieldEncoding {
  if (values.some(({ kind, meta }) => kind === 'binary' || meta?.format === 'binary'))
    return 'file';
  return values.some(({ kind }) => ['object', 'array', 'tuple'].includes(kind)) ? 'object' : 'text';
}

function listOf(alternatives: Shape[]): SlotSchema['list'] {
  const lists = alternatives.filter(({ kind }) => kind === 'array' || kind === 'tuple');
  if (lists.length === 0) return undefined;
  return { mayBeEmpty: alternatives.every((shape) => shape.kind === 'array' && !shape.minItems) };
}

/** A schema that Tenon reads itself. */
export function slotFromShape(
  source: Shape,
  context: WriteContext,
  writer: ShapeWriter,
): SlotSchema {
  const shape = visibleShape(source, context);
  const alternatives = alternativesOf(shape);
  const values = alternatives.flatMap(itemsOf);
  const { description = shape.description, mediaExamples } = shape.meta ?? {};
  const mediaTypes = values.flatMap((value) => (value.kind === 'binary' && value.mediaTypes) || []);
  const titles = context.direction === 'output' || nameOf(shape) ? 'share' : 'share-if-free';
  return {
    optional: !isRequired(shape, context),
    description: description as string | undefined,
    examples: toJson(mediaExamples as ExamplesObject | undefined),
    form: formOf(values),
    list: listOf(alternatives),
    mediaTypes: mediaTypes.length > 0 ? mediaTypes : undefined,
    isRecord:
      shape.kind === 'object' && !!shape.additional && Object.keys(shape.properties).length === 0,
    fields() {
      const hidden = alternatives.find(isUnreadable);
      if (hidden?.kind === 'opaque' && !writer.marksUnreadable)
        throw unreadable(context, hidden.reason);
      const properties = Object.entries(propertiesOf(shape));
      return new Map(
        properties.map(([name, field]) => [
          name,
          slotFromShape(field, below(context, `.${name}`), writer),
        ]),
      );
    },
    schema: () => writer.write(source, { ...context, titles }),
    parameterSchema() {
      const undescribed = {
        ...shape,
        description: undefined,
        meta: shape.meta && { ...shape.meta, description: undefined },
      };
      // A component keeps its own description.
      const named = shape.named ?? (nameOf(shape) ? shape : undefined);
      return writer.write(description ? { ...undescribed, named } : source, {
        ...context,
        titles: 'inline',
      });
    },
  };
}
