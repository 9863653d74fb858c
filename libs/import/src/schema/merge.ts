import type { Shape, ShapeOf, ShapeTraits } from '@tenon/schema';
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

const traitsOf = ({ optional, description, meta, default: fallback }: Shape): ShapeTraits => ({
  optional,
  description,
  meta,
  default: fallback,
});

const isOpenObject = (shape: Shape): shape is ShapeOf<'object'> =>
  shape.kind === 'object' &&
  !shape.keys &&
  (shape.additional === undefined || (shape.additional && shape.additional.kind) === 'any');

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
  const parts = [a, b].map((part) => ({ ...part, ...traitsOf({ kind: 'any' }) }));
  const both: Shape = { kind: 'intersection', parts, ...traits };
  // Objects are not merged in turn, since recursive ones would never end.
  return mergeParts(both, resolve, mergeScalars);
}

function mergeObjects(parts: Shape[], resolve: Resolve): Shape | undefined {
  if (!parts.every(isOpenObject)) return undefined;
  const properties = new Map<string, Shape>();
  for (const [key, property] of parts.flatMap((part) => Object.entries(part.properties))) {
    const known = properties.get(key);
    properties.set(key, known ? mergeProperty(known, property, resolve) : property);
  }
  const additional = parts.find((part) => part.additional)?.additional;
  return { kind: 'object', properties: Object.fromEntries(properties), additional };
}

const TRAITS = /^(optional|nullable|description|meta|default|named)$/;

function mergeScalars(parts: Shape[]): Shape | undefined {
  if (!parts.every(({ kind }) => /^(string|number|boolean|enum)$/.test(kind))) return undefined;
  const listed = parts.find((part) => part.kind === 'enum');
  if (listed) {
    const values = listed.values.filter((value) => parts.every((part) => fits(part, value)));
    return values.length ? { kind: 'enum', values } : undefined;
  }
  const merged: Record<string, unknown> = {};
  for (const [key, value] of parts.flatMap((part) => Object.entries(part))) {
    if (TRAITS.test(key)) continue;
    if ((merged[key] ??= value) !== value) return undefined;
  }
  return merged as unknown as Shape;
}

function mergeParts(
  shape: ShapeOf<'intersection'>,
  resolve: Resolve,
  merge: (parts: Shape[], resolve: Resolve) => Shape | undefined,
): Shape {
  const parts = shape.parts.map((part) => structureOf(part, resolve));
  if (!parts.every((part): part is Shape => !!part && !Object.keys(keptKeywords(part)).length))
    return shape;
  const merged = merge(parts, resolve);
  if (!merged) return shape;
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
  return mergeParts(shape, resolve, (parts) => mergeObjects(parts, resolve) ?? mergeScalars(parts));
}
