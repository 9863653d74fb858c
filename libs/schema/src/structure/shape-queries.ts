import { intersectionShape, opaque, unionShape } from './build-shape';
import type { Shape } from './shape';
import { annotate, withTraits } from './traits';

const resolved = /* @__PURE__ */ new WeakMap<Shape, Shape>();

function resolveLinks(shape: Shape, seen: Set<Shape>): Shape {
  if (shape.kind !== 'lazy') return shape;
  if (seen.has(shape)) return opaque('a schema that refers only to itself');
  const { kind: _kind, resolve, meta, named, ...traits } = shape;
  // A link starts with its target's flags, so one that it lacks has been taken away on purpose.
  const own = { optional: undefined, nullable: undefined, ...traits };
  const target = annotate(withTraits(resolveLinks(resolve(), seen.add(shape)), own), meta);
  // A link may have a name of its own, and what one use of it adds is no part of that schema.
  return named && target.kind !== 'opaque' ? { ...target, named: resolveShape(named) } : target;
}

/** What a `lazy` shape stands for, with the traits of both; the same object on each call. */
export function resolveShape(shape: Shape): Shape {
  if (shape.kind !== 'lazy') return shape;
  if (!resolved.has(shape)) resolved.set(shape, resolveLinks(shape, new Set()));
  return resolved.get(shape)!;
}

/** The shapes that a value may have, none a union or lazy. `optional` and `nullable` stay on `shape`. */
export function alternativesOf(shape: Shape): Shape[] {
  const seen = new Set<Shape>();
  const expand = (member: Shape): Shape[] => {
    const target = resolveShape(member);
    if (seen.has(target)) return [];
    seen.add(target);
    return target.kind === 'union' ? target.options.flatMap(expand) : [target];
  };
  return expand(shape);
}

function collectProperties(shape: Shape, ancestors: Shape[]): Record<string, Shape> {
  const target = resolveShape(shape);
  if (target.kind === 'object') return target.properties;
  if (target.kind !== 'union' && target.kind !== 'intersection') return {};
  if (ancestors.includes(target)) return {};

  const members = target.kind === 'union' ? alternativesOf(target) : target.parts;
  const declarations = new Map<string, Shape[]>();
  for (const member of members) {
    for (const [key, value] of Object.entries(collectProperties(member, [...ancestors, target]))) {
      declarations.set(key, [...(declarations.get(key) ?? []), value]);
    }
  }
  const combine = (shapes: Shape[]): Shape => {
    const distinct = [...new Set(shapes)];
    if (target.kind === 'intersection') return intersectionShape(distinct);
    const either = distinct.length === 1 ? distinct[0]! : unionShape(distinct);
    return shapes.length < members.length ? withTraits(either, { optional: true }) : either;
  };
  return Object.fromEntries([...declarations].map(([key, shapes]) => [key, combine(shapes)]));
}

/**
 * The properties of an object, or of an intersection or union of objects; none for anything else.
 * In a union, a key is optional unless every member requires it.
 */
export const propertiesOf = (shape: Shape): Record<string, Shape> => collectProperties(shape, []);

function childrenOf(shape: Shape): (Shape | false | undefined)[] {
  switch (shape.kind) {
    case 'array':
      return [shape.items];
    case 'tuple':
      return [...shape.items, shape.rest];
    case 'object':
      return [...Object.values(shape.properties), shape.additional, shape.keys];
    case 'union':
      return shape.options;
    case 'intersection':
      return shape.parts;
    case 'lazy':
      return [shape.resolve()];
    default:
      return [];
  }
}

/** Whether the shape, or any inside it, passes the test. An opaque shape's `input` is not inside. */
export function someShape(shape: Shape, predicate: (shape: Shape) => boolean): boolean {
  const shapes = new Set([shape]);
  for (const current of shapes) {
    if (predicate(current)) return true;
    for (const child of childrenOf(current)) if (child) shapes.add(child);
  }
  return false;
}
