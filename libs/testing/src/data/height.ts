import { resolveShape, type Shape } from '@tenon/schema';

/** A shape that needs more levels than this is taken to have no finite value. */
const MAX_HEIGHT = 32;

const known = new WeakMap<Shape, boolean[]>();

const endsWithin = (shape: Shape, levels: number): boolean =>
  !!(shape.optional || shape.nullable) || hasValueWithin(shape, levels);

function hasValueWithin(link: Shape, levels: number): boolean {
  if (levels < 0) return false;
  const shape = resolveShape(link);
  const answers = known.get(shape) ?? [];
  known.set(shape, answers);
  const ends = (member: Shape): boolean => endsWithin(member, levels - 1);
  const decide = (): boolean => {
    switch (shape.kind) {
      case 'never':
        return false;
      case 'object':
        return Object.values(shape.properties).every(ends);
      case 'array':
        return !shape.minItems || ends(shape.items);
      case 'tuple':
        return shape.items.every(ends);
      case 'union':
        return shape.options.some(ends);
      case 'intersection':
        return shape.parts.every(ends);
      default:
        return true;
    }
  };
  return (answers[levels] ??= decide());
}

/** How deep a shape's smallest value is, other than `null` and `undefined`. It guides recursion to an end. */
export function heightOf(shape: Shape): number {
  for (let levels = 0; levels <= MAX_HEIGHT; levels++) {
    if (hasValueWithin(shape, levels)) return levels;
  }
  return Infinity;
}
