import { resolveShape, type Direction, type Shape, type ShapeOf } from '@tenon/schema';
import { isDefinedByMetadata } from './metadata';
import { nameOf } from './sharing';

/** Where a schema is being written. */
export interface WriteContext {
  direction: Direction;
  /** Names the route and its part in an error. */
  label: string;
  /** The keys that lead here from the top of the schema. */
  path: string;
  /** Names a component that has no name of its own. */
  suggestedName: string;
  /** What a `title` does: make a component, make one if the name is free, or nothing. */
  titles: 'share' | 'share-if-free' | 'inline';
  /** Whether a transform's unknown output is described by its input, as ts-rest does for Zod 3. */
  seesThroughTransforms?: boolean;
}

export const below = (context: WriteContext, step: string): WriteContext => ({
  ...context,
  path: context.path + step,
});

export const unreadable = ({ label, path }: WriteContext, reason: string): Error =>
  new Error(
    `Cannot describe ${label}${path && `, at ${path.replace(/^\./, '')}`}: it is ${reason}. ` +
      "Pipe it into a schema of its result, give it metadata such as { type: 'string' }, " +
      'or convert it in a schemaTransformer.',
  );

const untransformed = /* @__PURE__ */ new WeakMap<Shape, Shape>();

function withoutTransform(transform: ShapeOf<'opaque'>, input: Shape): Shape {
  const inputName = nameOf(input) ? (input.named ?? input) : undefined;
  return {
    ...input,
    optional: transform.optional || input.optional,
    nullable: transform.nullable || input.nullable,
    description: transform.description ?? input.description,
    meta: transform.meta ? { ...input.meta, ...transform.meta } : input.meta,
    named: nameOf(transform) ? transform.named : inputName,
  };
}

/** The shape to describe: what a cycle's link stands for, and where allowed, a transform's input. */
export function visibleShape(source: Shape, context: WriteContext): Shape {
  const shape = resolveShape(source);
  if (shape.kind !== 'opaque' || !shape.input || !context.seesThroughTransforms) return shape;
  if (isDefinedByMetadata(shape)) return shape;
  if (!untransformed.has(shape)) {
    untransformed.set(shape, withoutTransform(shape, visibleShape(shape.input, context)));
  }
  return untransformed.get(shape)!;
}

/** Whether an object must have this property. */
export function isRequired(property: Shape, context: WriteContext): boolean {
  const { optional, nullable, kind } = visibleShape(property, context);
  return !optional && (kind !== 'never' || !!nullable);
}
