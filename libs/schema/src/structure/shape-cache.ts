import { opaque } from './build-shape';
import type { Shape, ShapeTraits } from './shape';
import { compact } from './traits';

/** Finished shapes by source. While a source is being read, it holds the link back to it. */
export type ShapeCache = WeakMap<object, Shape>;

/** The state of one outermost read, kept so that it can take back what proves wrong. */
interface ReadState {
  written: [ShapeCache, object][];
  /** The links, and every shape that was built from a link or from a failure. */
  provisional: Set<Shape>;
  usedLinks: Set<Shape>;
  /** Grows with each failure and each use of a provisional shape. */
  provisionalUses: number;
  hasFailed: boolean;
  /** The flags that the links to each source have turned out to need. */
  linkFlags: Map<ShapeCache, Map<object, ShapeTraits>>;
}

let current: ReadState | undefined;

const isStackOverflow = (error: unknown): boolean =>
  error instanceof RangeError && error.message.includes('call stack');

function failure(state: ReadState, error: unknown): Shape {
  state.hasFailed = true;
  state.provisionalUses++;
  return opaque(`reading it failed: ${error instanceof Error ? error.message : 'unknown cause'}`);
}

function readNested(
  state: ReadState,
  cache: ShapeCache,
  source: object,
  build: () => Shape,
): Shape {
  const known = cache.get(source);
  if (known) {
    if (state.provisional.has(known)) state.provisionalUses++;
    if (known.kind === 'lazy') state.usedLinks.add(known);
    return known;
  }

  let shape: Shape;
  const link: Shape = {
    kind: 'lazy',
    resolve: () => shape,
    ...state.linkFlags.get(cache)?.get(source),
  };
  const usesBefore = state.provisionalUses;
  const start = state.written.push([cache, source]) - 1;
  state.provisional.add(link);
  cache.set(source, link);
  try {
    shape = build();
  } catch (error) {
    // A schema without end has filled the stack; its siblings would only do so again.
    if (isStackOverflow(error)) throw error;
    shape = failure(state, error);
  }
  cache.set(source, shape);
  if (state.provisionalUses > usesBefore) state.provisional.add(shape);

  // The link was handed out before it was known whether its target takes null or undefined.
  const lacksFlag = (shape.optional && !link.optional) || (shape.nullable && !link.nullable);
  if (!lacksFlag || !state.usedLinks.has(link)) return shape;
  const flags = compact({
    optional: shape.optional ?? link.optional,
    nullable: shape.nullable ?? link.nullable,
  });
  state.linkFlags.set(cache, (state.linkFlags.get(cache) ?? new Map()).set(source, flags));
  for (const [owner, key] of state.written.splice(start)) owner.delete(key);
  return readNested(state, cache, source, build);
}

function readOutermost(cache: ShapeCache, source: object, build: () => Shape): Shape {
  const state: ReadState = {
    written: [],
    provisional: new Set(),
    usedLinks: new Set(),
    provisionalUses: 0,
    hasFailed: false,
    linkFlags: new Map(),
  };
  current = state;
  try {
    return readNested(state, cache, source, build);
  } catch (error) {
    return failure(state, error);
  } finally {
    current = undefined;
    // A failure may pass: a lazy schema's target may belong to a module that is still loading.
    for (const [owner, key] of state.hasFailed ? state.written : []) {
      if (state.provisional.has(owner.get(key)!)) owner.delete(key);
    }
  }
}

/** Builds a source's shape once. A cycle ends in a `lazy` shape, and a throw in an `opaque` one. */
export const cachedShape = (cache: ShapeCache, source: object, build: () => Shape): Shape =>
  current
    ? readNested(current, cache, source, build)
    : (cache.get(source) ?? readOutermost(cache, source, build));
