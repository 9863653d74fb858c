import { opaque } from './build-shape';
import type { Shape, ShapeTraits } from './shape';
import { compact } from './traits';

/** Finished shapes by source. While a source is being read, it holds the link back to it. */
export type ShapeCache = WeakMap<object, Shape>;

/** The state of one outermost read, kept so that it can take back what proves wrong. */
interface Reading {
  written: [ShapeCache, object][];
  /** The links, and every shape that was built from a link or from a failure. */
  provisional: Set<Shape>;
  usedLinks: Set<Shape>;
  /** Grows with each failure and each use of a provisional shape. */
  doubts: number;
  hasFailed: boolean;
  /** The flags that the links to each source have turned out to need. */
  linkFlags: Map<ShapeCache, Map<object, ShapeTraits>>;
}

let current: Reading | undefined;

const isStackOverflow = (error: unknown): boolean =>
  error instanceof RangeError && error.message.includes('call stack');

function failure(reading: Reading, error: unknown): Shape {
  reading.hasFailed = true;
  reading.doubts++;
  return opaque(`reading it failed: ${error instanceof Error ? error.message : 'unknown cause'}`);
}

function readNested(
  reading: Reading,
  cache: ShapeCache,
  source: object,
  build: () => Shape,
): Shape {
  const known = cache.get(source);
  if (known) {
    if (reading.provisional.has(known)) reading.doubts++;
    if (known.kind === 'lazy') reading.usedLinks.add(known);
    return known;
  }

  let shape: Shape;
  const link: Shape = {
    kind: 'lazy',
    resolve: () => shape,
    ...reading.linkFlags.get(cache)?.get(source),
  };
  const { doubts } = reading;
  const start = reading.written.push([cache, source]) - 1;
  reading.provisional.add(link);
  cache.set(source, link);
  try {
    shape = build();
  } catch (error) {
    // A schema without end has filled the stack; its siblings would only do so again.
    if (isStackOverflow(error)) throw error;
    shape = failure(reading, error);
  }
  cache.set(source, shape);
  if (reading.doubts > doubts) reading.provisional.add(shape);

  // The link was handed out before it was known whether its target takes null or undefined.
  const lacksFlag = (shape.optional && !link.optional) || (shape.nullable && !link.nullable);
  if (!lacksFlag || !reading.usedLinks.has(link)) return shape;
  const flags = compact({
    optional: shape.optional ?? link.optional,
    nullable: shape.nullable ?? link.nullable,
  });
  reading.linkFlags.set(cache, (reading.linkFlags.get(cache) ?? new Map()).set(source, flags));
  for (const [owner, key] of reading.written.splice(start)) owner.delete(key);
  return readNested(reading, cache, source, build);
}

function readOutermost(cache: ShapeCache, source: object, build: () => Shape): Shape {
  const reading: Reading = {
    written: [],
    provisional: new Set(),
    usedLinks: new Set(),
    doubts: 0,
    hasFailed: false,
    linkFlags: new Map(),
  };
  current = reading;
  try {
    return readNested(reading, cache, source, build);
  } catch (error) {
    return failure(reading, error);
  } finally {
    current = undefined;
    // A failure may pass: a lazy schema's target may belong to a module that is still loading.
    for (const [owner, key] of reading.hasFailed ? reading.written : []) {
      if (reading.provisional.has(owner.get(key)!)) owner.delete(key);
    }
  }
}

/** Builds a source's shape once. A cycle ends in a `lazy` shape, and a throw in an `opaque` one. */
export const cachedShape = (cache: ShapeCache, source: object, build: () => Shape): Shape =>
  current
    ? readNested(current, cache, source, build)
    : (cache.get(source) ?? readOutermost(cache, source, build));
