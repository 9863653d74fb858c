import { isPromise } from '../maybe-promise';
import { isSchema } from '../validation/validate';
import { opaque } from './build-shape';
import { readStandardSchema } from './read-standard-schema';
import { isValibot, readValibot } from './read-valibot';
import { readZod3 } from './read-zod3';
import { readZod4 } from './read-zod4';
import type { Direction, Reader, Shape } from './shape';
import { cachedShape, type ShapeCache } from './shape-cache';
import { isZod3, isZod4 } from './zod-internals';

const caches: Record<Direction, ShapeCache> = {
  input: /* @__PURE__ */ new WeakMap(),
  output: /* @__PURE__ */ new WeakMap(),
};

/** A getter may build a new schema on each call; keeping the first lets a cycle be seen. */
const lazyTargets = /* @__PURE__ */ new WeakMap<object, unknown>();
/** The source text of each such getter that is being followed. */
const openFactories: string[] = [];
/** How often, below the outermost of them, a getter has been met inside one with the same text. */
let repeats = 0;
const MAX_FACTORY_DEPTH = 30;
const MAX_FACTORY_REPEATS = 200;

function follow(getter: () => unknown, direction: Direction): Shape {
  const target = lazyTargets.get(getter) ?? getter();
  if (isPromise(target)) {
    target.then(undefined, () => {});
    return opaque('a schema that is loaded asynchronously');
  }
  if (!isSchema(target)) throw new Error('a lazy schema has no target yet');
  lazyTargets.set(getter, target);
  if (caches[direction].has(target) || getter() === target) return read(target, direction);

  // `const tree = () => z.object({ child: z.lazy(() => tree()) })` never meets a schema twice.
  if (!openFactories.length) repeats = 0;
  if (
    openFactories.includes(String(getter)) &&
    (++repeats > MAX_FACTORY_REPEATS || openFactories.length > MAX_FACTORY_DEPTH)
  ) {
    return opaque('a schema that builds itself anew at each level');
  }
  openFactories.push(String(getter));
  try {
    return read(target, direction);
  } finally {
    openFactories.pop();
  }
}

function readUncached(schema: object, direction: Direction): Shape {
  const reader: Reader = {
    direction,
    read: (child, side = direction) => read(child, side),
    follow: (getter) => follow(getter, direction),
  };
  if (isZod4(schema)) return readZod4(schema, reader);
  if (isZod3(schema)) return readZod3(schema, reader);
  if (isValibot(schema)) return readValibot(schema, reader);
  return readStandardSchema(schema, direction);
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
