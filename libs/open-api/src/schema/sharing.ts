import { childrenOf, resolveShape, type Shape } from '@tenon/schema';

/** An unnamed schema with more nodes than this is written once, so that no document explodes. */
const MOST_INLINE_NODES = 5000;

/** The name that the author gave a shape. */
export function nameOf({ meta }: Shape): string | undefined {
  return [meta?.id, meta?.title].find((name): name is string => typeof name === 'string' && !!name);
}

/** What a shape has in common with its optional, nullable and described copies. */
export function identityOf(shape: Shape): object {
  switch (shape.kind) {
    case 'object':
      return shape.properties;
    case 'union':
      return shape.options;
    case 'intersection':
      return shape.parts;
    case 'tuple':
      return shape.items;
    case 'lazy':
      // A link that leads only to itself resolves to an opaque shape.
      return resolveShape(shape).kind === 'opaque' ? shape : identityOf(shape.resolve());
    default:
      return shape;
  }
}

/** Finds the shapes that must be components though they have no name: recursive and huge ones. */
export class Sharing {
  readonly #sizes = new Map<Shape, number>();
  readonly #shared = new Set<object>();

  has(shape: Shape): boolean {
    return this.#shared.has(identityOf(shape));
  }

  /** Looks through a shape, and gives the number of nodes that it takes where it is used. */
  survey(shape: Shape): number {
    let size = this.#sizes.get(shape);
    if (size !== undefined) return size;
    this.#sizes.set(shape, 1);
    if (shape.kind === 'lazy') {
      this.#shared.add(identityOf(shape));
      this.survey(shape.resolve());
      return 1;
    }
    const children = shape.kind === 'opaque' && shape.input ? [shape.input] : childrenOf(shape);
    size = children.reduce((sum, child) => sum + this.survey(child), 1);
    if (size > MOST_INLINE_NODES) this.#shared.add(identityOf(shape));
    if (nameOf(shape) || this.has(shape)) size = 1;
    this.#sizes.set(shape, size);
    return size;
  }
}
