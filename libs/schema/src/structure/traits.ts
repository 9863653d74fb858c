import { deferredDefault } from './deferred-default';
import type { NestedReader, Shape, ShapeTraits } from './shape';

/** Drops the members that are `undefined`, so that equal structures give equal shapes. */
export function compact<T extends object>(members: T): T {
  const defined = {} as T;
  for (const key of Object.keys(members) as (keyof T)[]) {
    if (members[key] !== undefined && key !== '__proto__') defined[key] = members[key];
  }
  return defined;
}

const hasName = (shape: Shape): boolean => (shape.meta?.id ?? shape.meta?.title) !== undefined;

/** The same structure under other traits; `undefined` removes one. A named schema stays known. */
export function withTraits(shape: Shape, traits: ShapeTraits): Shape {
  const keys = Object.keys(traits) as (keyof ShapeTraits)[];
  if (keys.every((key) => traits[key] === shape[key])) return shape;
  const named = shape.named ?? (hasName(shape) ? shape : undefined);
  return compact({ ...shape, named, ...traits });
}

/** Adds an author's annotations. A new `id`, or a new `title` where there is no `id`, names it. */
export function annotate(shape: Shape, annotations: Record<string, unknown> | undefined): Shape {
  if (!annotations) return shape;
  const { description, ...meta } = compact(annotations);
  const changes = (key: string): boolean => key in meta && meta[key] !== shape.meta?.[key];
  const traits: ShapeTraits = {};
  if (typeof description === 'string') traits.description = description;
  if (Object.keys(meta).some(changes)) traits.meta = { ...shape.meta, ...meta };
  if (changes(shape.meta?.id === undefined && !('id' in meta) ? 'title' : 'id')) {
    traits.named = undefined;
  }
  return withTraits(shape, traits);
}

/** For a shape whose constraints have changed, so that it is no longer the schema of that `id`. */
export function withoutIdentity(shape: Shape): Shape {
  const { id: _id, ...meta } = shape.meta ?? {};
  return compact({ ...shape, named: undefined, meta: Object.keys(meta).length ? meta : undefined });
}

/** A default that replaces `undefined` before `inner` parses, and so is a value of its input. */
export function withInputDefault(
  inner: unknown,
  produce: () => unknown,
  reader: NestedReader,
): Shape {
  const shape = reader.read(inner);
  const fallback = deferredDefault(produce);
  if (reader.direction === 'input') return withTraits(shape, { optional: true, default: fallback });
  const keepsKind = reader.read(inner, 'input').kind === shape.kind;
  return withTraits(shape, { optional: undefined, default: keepsKind ? fallback : undefined });
}

/** A schema that replaces whatever it would refuse, an absent value included. */
export const withFallback = (shape: Shape, reader: NestedReader): Shape =>
  reader.direction === 'input' ? withTraits(shape, { optional: true, coerces: true }) : shape;

/** A schema that converts its input before it checks it. */
export const withCoercion = (shape: Shape, reader: NestedReader): Shape =>
  reader.direction === 'input' ? withTraits(shape, { coerces: true }) : shape;
