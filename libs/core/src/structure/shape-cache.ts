import { opaque } from './build-shape';
import type { Shape, ShapeTraits } from './shape';
import { compact } from './traits';

/** Finished shapes by source. While a source is being read, it holds the link back to it. */
export type ShapeCache = WeakMap<object, Shape>;

/** What the read in progress has cached, so that it can take back what proves wrong. */
const written: [ShapeCache, object][] = [];
const openLinks = new Map<Shape, { used: boolean }>();
/** The flags that links turned out to need, remembered so that a cycle is read twice at most. */
const linkFlags = new WeakMap<ShapeCache, WeakMap<object, ShapeTraits>>();
let hasFailed = false;

function forgetSince(start: number): void {
  for (const [cache, source] of written.splice(start)) cache.delete(source);
}

function attempt(build: () => Shape): Shape {
  try {
    return build();
  } catch (error) {
    // A schema without end has filled the stack; its siblings would only do so again.
    if (error instanceof RangeError && openLinks.size > 1) throw error;
    hasFailed = true;
    return opaque(`reading it failed: ${error instanceof Error ? error.message : 'unknown cause'}`);
  }
}

/** Builds a source's shape once. A cycle ends in a `lazy` shape, and a throw in an `opaque` one. */
export function cachedShape(cache: ShapeCache, source: object, build: () => Shape): Shape {
  const known = cache.get(source);
  if (known) {
    const open = openLinks.get(known);
    if (open) open.used = true;
    return known;
  }

  const knownFlags = linkFlags.get(cache)?.get(source);
  const link: Shape = { kind: 'lazy', resolve: () => shape, ...knownFlags };
  const state = { used: false };
  const isOutermost = openLinks.size === 0;
  const start = written.push([cache, source]) - 1;
  let shape: Shape;
  cache.set(source, link);
  openLinks.set(link, state);
  try {
    shape = attempt(build);
  } finally {
    openLinks.delete(link);
  }
  cache.set(source, shape);

  // The links were handed out before it was known whether their target takes null or undefined.
  const mustRepeat = state.used && !knownFlags && (shape.optional || shape.nullable);
  if (mustRepeat) {
    if (!linkFlags.has(cache)) linkFlags.set(cache, new WeakMap());
    const { optional, nullable } = shape;
    linkFlags.get(cache)!.set(source, compact({ optional, nullable }));
    forgetSince(start);
    return cachedShape(cache, source, build);
  }
  if (isOutermost) {
    // A failure may pass: a lazy schema's target may belong to a module that is still loading.
    if (hasFailed) forgetSince(0);
    written.length = 0;
    hasFailed = false;
  }
  return shape;
}
