import { opaque, unionShape } from './build-shape';
import {
  declaredBy,
  intersect,
  isPlainShape,
  joinerOf,
  restOf,
  type PlainShape,
} from './intersect';
import type { Shape, ShapeOf } from './shape';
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

/** Past this, an intersection of unions is read as one union, which is looser but stays small. */
const MAX_PRODUCT = 1024;

const ANYTHING: PlainShape[] = [{ kind: 'any' }];
const products = /* @__PURE__ */ new WeakMap<Shape, PlainShape[]>();

const merge = /* @__PURE__ */ joinerOf((parts: PlainShape[]) =>
  parts.reduce((a, b) => intersect(a, b)),
);

function multiply(left: PlainShape[], right: PlainShape[]): PlainShape[] {
  if (left.length * right.length > MAX_PRODUCT) return [...new Set([...left, ...right])];
  // An option of both sides covers all that merging it with another could give.
  const others = right.filter((b) => !left.includes(b));
  const merged = left.flatMap((a) => (right.includes(a) ? a : others.map((b) => merge(a, b))));
  return [...new Set(merged)].filter(({ kind }) => kind !== 'never');
}

function multiplyOut(shape: ShapeOf<'intersection'>): PlainShape[] {
  if (!products.has(shape)) {
    // An intersection that holds itself asks for nothing more by doing so.
    products.set(shape, ANYTHING);
    const product = shape.parts.map(alternativesOf).reduce(multiply, ANYTHING);
    products.set(shape, product.length ? product : [{ kind: 'never' }]);
  }
  return products.get(shape)!;
}

/**
 * The shapes that a value may have, with links followed, unions taken apart and intersections
 * merged. `optional` and `nullable` stay on `shape`.
 */
export function alternativesOf(shape: Shape): PlainShape[] {
  const seen = new Set<Shape>();
  const expand = (member: Shape): PlainShape[] => {
    const target = resolveShape(member);
    if (seen.has(target)) return [];
    seen.add(target);
    if (isPlainShape(target)) return [target];
    const options =
      target.kind === 'union'
        ? target.options.flatMap(expand)
        : multiplyOut(target as ShapeOf<'intersection'>);
    return target.coerces ? options.map((option) => ({ ...option, coerces: true })) : options;
  };
  return expand(shape);
}

/**
 * The properties of an object, or of an intersection or union of objects; none for anything else.
 * In a union, a key is optional unless every member requires it.
 */
export function propertiesOf(shape: Shape): Record<string, Shape> {
  const options = alternativesOf(shape).map((one) => (one.kind === 'object' ? one.properties : {}));
  const combine = (key: string): Shape => {
    const shapes = options.flatMap((option) => (Object.hasOwn(option, key) ? option[key]! : []));
    const either = new Set(shapes).size === 1 ? shapes[0]! : unionShape(shapes);
    return shapes.length < options.length ? withTraits(either, { optional: true }) : either;
  };
  const keys = new Set(options.flatMap(Object.keys));
  return Object.fromEntries([...keys].map((key) => [key, combine(key)]));
}

/** The shapes directly inside one. Neither a link's target nor an opaque shape's `input` is. */
export function childrenOf(shape: Shape): Shape[] {
  switch (shape.kind) {
    case 'object':
    case 'array':
    case 'tuple':
      return [...declaredBy(shape).map(([, member]) => member), ...[restOf(shape) ?? []].flat()];
    case 'union':
      return shape.options;
    case 'intersection':
      return shape.parts;
    default:
      return [];
  }
}

/** Whether the shape, or any inside it, passes the test. */
export function someShape(shape: Shape, predicate: (shape: Shape) => boolean): boolean {
  const shapes = new Set([shape]);
  for (const current of shapes) {
    if (predicate(current)) return true;
    if (current.kind === 'lazy') shapes.add(current.resolve());
    if (current.kind === 'object' && current.keys) shapes.add(current.keys);
    for (const child of childrenOf(current)) shapes.add(child);
  }
  return false;
}
