import {
  alternativesOf,
  isPlainShape,
  resolveShape,
  type PlainShape,
  type Shape,
} from '@tenon/schema';
import { heightOf } from './height';
import type { Random } from './random';

/** Picks from each union and merges each intersection. `lean` picks what ends soonest. */
export function narrow(link: Shape, random: Random, lean: boolean, depth = 0): PlainShape {
  const shape = resolveShape(link);
  if (isPlainShape(shape)) return shape;
  const all = shape.kind === 'union' ? shape.options : alternativesOf(shape);
  // A union may hold itself, with no object between.
  const mustEnd = lean || depth > 8;
  if (shape.kind !== 'union' && all.length === 1) return narrow(all[0]!, random, mustEnd);
  const heights = all.map(heightOf);
  const limit = mustEnd ? Math.min(...heights) : Infinity;
  const options = all.filter((_, i) => heights[i]! <= limit && heights[i] !== Infinity);
  if (!options.length) return { kind: 'never' };
  return narrow(random.pick(options), random, mustEnd, depth + 1);
}
