import {
  intersect,
  type PlainShape,
  type Shape,
  type ShapeOf,
  type ShapeTraits,
} from '@tenon/schema';
import { fits } from './fits';
import { keptKeywords, mapChildren } from './shapes';

/** A definition's shape, unless it is the one being merged. */
type Resolve = (reference: ShapeOf<'lazy'>) => Shape | undefined;

const bases = new WeakMap<object, ShapeOf<'lazy'>>();

/** The definition that a merged object extends. */
export const baseOf = ({ properties }: ShapeOf<'object'>): ShapeOf<'lazy'> | undefined =>
  bases.get(properties);

function structureOf(shape: Shape | undefined, resolve: Resolve): Shape | undefined {
  if (shape?.kind !== 'lazy') return shape;
  const target = structureOf(resolve(shape), resolve);
  return target && shape.nullable ? { ...target, nullable: true } : target;
}

const traitsOf = ({
  optional,
  description,
  meta,
  default: fallback,
}: ShapeTraits): ShapeTraits => ({
  optional,
  description,
  meta,
  default: fallback,
});

const isOpenObject = (shape: Shape): boolean =>
  shape.kind === 'object' &&
  !shape.keys &&
  (shape.additional === undefined || (shape.additional && shape.additional.kind) === 'any');

const isScalar = ({ kind }: Shape): boolean => /^(string|number|boolean|enum)$/.test(kind);

function mergeProperty(a: Shape, b: Shape, resolve: Resolve): Shape {
  const traits: ShapeTraits = {
    optional: a.optional && b.optional,
    description: b.description ?? a.description,
    default: b.default ?? a.default,
    meta: { ...a.meta, ...b.meta },
  };
  if (a.kind === 'any' || b.kind === 'any') return { ...(a.kind === 'any' ? b : a), ...traits };
  if (a.kind === 'lazy' && b.kind === 'lazy' && a.resolve === b.resolve)
    return { ...a, ...traits, nullable: a.nullable && b.nullable };
  const parts = [a, b].map((part) => ({ ...part, ...traitsOf({}) }));
  const both: Shape = { kind: 'intersection', parts, ...traits };
  // Objects are not merged in turn, since recursive ones would never end.
  return mergeParts(both, resolve, (resolved) => resolved.every(isScalar));
}

function mergeParts(
  shape: ShapeOf<'intersection'>,
  resolve: Resolve,
  canMerge: (parts: Shape[]) => boolean,
): Shape {
  const parts = shape.parts.map((part) => structureOf(part, resolve));
  if (!parts.every((part): part is Shape => !!part && !Object.keys(keptKeywords(part)).length))
    return shape;
  if (!canMerge(parts)) return shape;
  let merged = parts
    .map((part) => ({ ...part, ...traitsOf({}), named: undefined, refined: false }) as PlainShape)
    .reduce((a, b) => intersect(a, b, (first, second) => mergeProperty(first, second, resolve)));
  if (merged.kind === 'enum') {
    const values = merged.values.filter((value) => parts.every((part) => fits(part, value)));
    merged = values.length ? { kind: 'enum', values } : { kind: 'never' };
  }
  // One shape could not say all that the parts do.
  if (merged.kind === 'never' || merged.refined) return shape;
  const [first] = shape.parts;
  if (merged.kind === 'object' && first?.kind === 'lazy' && !parts[0]!.nullable)
    bases.set(merged.properties, first);
  return {
    ...merged,
    ...traitsOf(shape),
    nullable: shape.nullable || parts.every((part) => part.nullable),
    description: shape.description ?? shape.parts.find((part) => part.description)?.description,
  };
}

/** Turns each `allOf` into one object or scalar, where that means the same. */
export function mergeIntersections(source: Shape, resolve: Resolve): Shape {
  const shape = mapChildren(source, (child) => mergeIntersections(child, resolve));
  if (shape.kind !== 'intersection') return shape;
  return mergeParts(shape, resolve, (parts) => parts.every(isOpenObject) || parts.every(isScalar));
}
