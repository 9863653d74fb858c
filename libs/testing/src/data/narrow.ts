import { resolveShape, type Shape, type ShapeOf } from '@tenon/schema';
import { heightOf } from './height';
import type { Random } from './random';

export type PlainShape = Exclude<Shape, { kind: 'union' | 'intersection' | 'lazy' }>;

const both = (a: Shape, b: Shape): Shape => ({
  kind: 'intersection',
  parts: [a, b],
  optional: a.optional && b.optional,
  nullable: a.nullable && b.nullable,
  meta: { ...a.meta, ...b.meta },
});

function mergeObjects(a: ShapeOf<'object'>, b: ShapeOf<'object'>): ShapeOf<'object'> {
  const properties = new Map(Object.entries(a.properties));
  for (const [key, shape] of Object.entries(b.properties)) {
    const other = properties.get(key);
    properties.set(key, other && other !== shape ? both(other, shape) : shape);
  }
  return { ...a, ...b, properties: Object.fromEntries(properties) };
}

/** The stricter of two values of one keyword. */
function stricter(keyword: string, a: unknown, b: unknown): unknown {
  if (a === undefined) return b;
  if (/^(min|exclusiveMin|earliest)/.test(keyword)) return Number(a) > Number(b) ? a : b;
  if (/^(max|exclusiveMax|latest)/.test(keyword)) return Number(a) < Number(b) ? a : b;
  if (keyword === 'patterns') return [a, b].flat();
  if (keyword === 'values') return (a as unknown[]).filter((one) => (b as unknown[]).includes(one));
  if (keyword === 'multipleOf' && a !== b) return Number(a) * Number(b);
  return b;
}

function merge(a: PlainShape, b: PlainShape): PlainShape {
  if (a.kind === 'object' && b.kind === 'object') return mergeObjects(a, b);
  if (a.kind !== b.kind) return b.kind === 'enum' || /any|opaque/.test(a.kind) ? b : a;
  const merged: Record<string, unknown> = { ...a };
  for (const [keyword, value] of Object.entries(b)) {
    merged[keyword] = stricter(keyword, merged[keyword], value);
  }
  if (a.kind === 'array' && b.kind === 'array') merged.items = both(a.items, b.items);
  return merged as unknown as PlainShape;
}

/** Picks from each union and merges each intersection. `lean` picks what ends soonest. */
export function narrow(link: Shape, random: Random, lean: boolean, depth = 0): PlainShape {
  const shape = resolveShape(link);
  // A union may hold itself, with no object between.
  const inner = (member: Shape): PlainShape => narrow(member, random, lean || depth > 8, depth + 1);
  if (shape.kind === 'intersection') return shape.parts.map(inner).reduce(merge);
  if (shape.kind !== 'union') return shape as PlainShape;
  const heights = shape.options.map(heightOf);
  const limit = lean || depth > 8 ? Math.min(...heights) : Infinity;
  const options = shape.options.filter((_, i) => heights[i]! <= limit && heights[i] !== Infinity);
  return options.length ? inner(random.pick(options)) : { kind: 'never' };
}
