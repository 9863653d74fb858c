import { acceptsUndefined, isZod3, readShape, type RuntimeSchema, type Shape } from '@tenon/schema';
import { pascalCase } from '../names';
import type { Components } from '../schema/components';
import { inMediaType } from '../schema/in-media-type';
import { slotFromShape } from '../schema/slot-from-shape';
import type { ShapeWriter } from '../schema/shape-writer';
import type { WriteContext } from '../schema/write-context';
import type { SlotSchema } from '../schema/slot-schema';
import { slotFromTransformer } from '../schema/slot-from-transformer';
import { nameRoute, type RouteSlots, type Slot } from './slots';

/** What a slot holds, as a body of the given media type; `undefined` where it has no schema. */
export type ReadSlot = (slot: Slot, mediaType?: string) => SlotSchema | undefined;

/** A library that only a transformer can read is asked. */
const takesUndefined = (schema: RuntimeSchema, shape: Shape | undefined): boolean =>
  !!shape?.optional || (shape?.kind === 'opaque' && acceptsUndefined(schema));

/** `z.void()` and `z.undefined()` are ways to write that there is no body. */
const isAbsent = ({ kind, optional, nullable }: Shape): boolean =>
  kind === 'never' && !!optional && !nullable;

export function slotReader(
  slots: RouteSlots,
  writer: ShapeWriter,
  components: Components,
): ReadSlot {
  return ({ schema, type, place, transformed }, mediaType) => {
    if (transformed === null) return undefined;
    const direction = type === 'response' ? 'output' : 'input';
    const shape = readShape(schema, direction);
    if (!shape && !transformed) return undefined;
    const validator = schema as RuntimeSchema;
    const context: WriteContext = {
      direction,
      label: `the ${place} of ${nameRoute(slots)}`,
      path: '',
      suggestedName: pascalCase([...slots.keys, type]),
      titles: 'share',
      seesThroughTransforms: !!shape && isZod3(validator),
    };
    if (transformed) {
      const slotSchema = slotFromTransformer(
        transformed,
        takesUndefined(validator, shape),
        context,
        components,
      );
      return { ...slotSchema, description: slotSchema.description ?? shape?.description };
    }
    if (!shape || isAbsent(shape)) return undefined;
    return slotFromShape(mediaType ? inMediaType(shape, mediaType) : shape, context, writer);
  };
}
