import { isSchema } from '../validation/validate';
import { opaque } from './build-shape';
import { targetOf } from './lazy-targets';
import { readStandardSchema } from './read-standard-schema';
import { isValibot, readValibot } from './read-valibot';
import { readZod } from './read-zod';
import type { Direction, NestedReader, Shape } from './shape';
import { cachedShape, type ShapeCache } from './shape-cache';
import { isZod3, isZod4 } from './zod-internals';

const caches: Record<Direction, ShapeCache> = {
  input: /* @__PURE__ */ new WeakMap(),
  output: /* @__PURE__ */ new WeakMap(),
};

function readUncached(schema: object, direction: Direction): Shape {
  const reader: NestedReader = {
    direction,
    read: (child, side = direction) => read(child, side),
    follow(getter) {
      const target = targetOf(getter);
      return typeof target === 'string' ? opaque(target) : read(target, direction);
    },
  };
  if (isZod4(schema) || isZod3(schema)) return readZod(schema, reader);
  return isValibot(schema) ? readValibot(schema, reader) : readStandardSchema(schema, direction);
}

const read = (schema: unknown, direction: Direction): Shape =>
  Object(schema) === schema
    ? cachedShape(caches[direction], schema as object, () =>
        readUncached(schema as object, direction),
      )
    : opaque('not a schema');

/** A schema's structure, or `undefined` for a slot without a run-time schema. Never throws. */
export const readShape = (slot: unknown, direction: Direction): Shape | undefined =>
  isSchema(slot) ? read(slot, direction) : undefined;
