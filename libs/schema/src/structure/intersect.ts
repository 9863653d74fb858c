// The one merger of intersections. It merges one level, and leaves each member that both sides
// describe as an intersection of its own, so that recursive schemas need no special care.
import { memoizeBySet } from '../memoize-by-set';
import { intersectionShape, sharedFlags } from './build-shape';
import { stricterKeywords } from './keywords';
import type { Shape, ShapeOf } from './shape';
import { compact, withoutIdentity, withTraits } from './traits';

/** A shape that neither combines others nor refers to one. */
export type PlainShape = Exclude<Shape, { kind: 'union' | 'intersection' | 'lazy' }>;

type Both<T> = (a: T, b: T) => T;

/** Joins two schemas into the same object whenever they come from the same set of parts. */
export function joinerOf<T extends object>(join: (parts: T[]) => T): Both<T> {
  const origins = new WeakMap<T, T[]>();
  const joinOnce = memoizeBySet((parts: T[]) => {
    const whole = parts.length > 1 ? join(parts) : parts[0]!;
    if (!parts.includes(whole)) origins.set(whole, parts);
    return whole;
  });
  return (a, b) => joinOnce([a, b].flatMap((part) => origins.get(part) ?? [part]));
}

/** The properties of an object or the places of a tuple, and what it asks of any other. */
export interface Members<TKey, T> {
  declared: ReadonlyMap<TKey, T>;
  undeclared(key: TKey): T | undefined;
}

/** Each member that either side declares, which must also meet what the other asks of it. */
export function intersectMembers<TKey, T>(
  a: Members<TKey, T>,
  b: Members<TKey, T>,
  both: Both<T>,
): [TKey, T][] {
  return [...new Set([...a.declared.keys(), ...b.declared.keys()])].map((key) => {
    const [first, second] = [a, b].map((side) => side.declared.get(key) ?? side.undeclared(key));
    return [key, first && second ? both(first, second) : (first ?? second)!];
  });
}

const bothShapes = /* @__PURE__ */ joinerOf(intersectionShape);
const mayBeAbsent = /* @__PURE__ */ memoizeBySet(([shape]: Shape[]) =>
  withTraits(shape!, { optional: true }),
);

export type Container = ShapeOf<'object' | 'array' | 'tuple'>;

/** An array's items, a record's values, or a tuple's items after its places. */
export function restOf(shape: Container): Shape | undefined {
  if (shape.kind === 'object') return shape.additional || undefined;
  return shape.kind === 'tuple' ? shape.rest : shape.items;
}

/** An object's properties, or a tuple's places. */
export function declaredBy(shape: Container): [string | number, Shape][] {
  if (shape.kind === 'object') return Object.entries(shape.properties);
  return shape.kind === 'tuple' ? [...shape.items.entries()] : [];
}

/** As in Zod 4, a strict object takes the keys that the other side declares. */
function membersOf(shape: Container): Members<string | number, Shape> {
  const rest = shape.kind === 'object' && shape.keys ? undefined : restOf(shape);
  const undeclared = rest && rest.kind !== 'any' ? mayBeAbsent([rest]) : undefined;
  return { declared: new Map(declaredBy(shape)), undeclared: () => undeclared };
}

function intersectContainers(a: Container, b: Container, both: Both<Shape>): Container {
  const members = intersectMembers(membersOf(a), membersOf(b), both);
  const [first, second] = [restOf(a), restOf(b)];
  const rest = first && second && both(first, second);
  if (a.kind === 'array' && b.kind === 'array') return { kind: 'array', items: rest! };
  if (a.kind !== 'object' || b.kind !== 'object') {
    return { kind: 'tuple', items: members.map(([, item]) => item), rest };
  }
  const additional = rest ?? first ?? second ?? a.additional ?? b.additional;
  const keys = a.keys && b.keys ? both(a.keys, b.keys) : (a.keys ?? b.keys);
  return { kind: 'object', properties: Object.fromEntries(members), additional, keys };
}

const NOT_CONSTRAINTS =
  /^(kind|optional|nullable|default|coerces|description|meta|named|properties|additional|keys|items|rest)$/;

/** Where no one value of a constraint says what both do, the result is `refined`. */
function intersectKeywords(a: PlainShape, b: PlainShape): PlainShape {
  let refined = a.refined || b.refined;
  const merged = stricterKeywords(a, b, (keyword) => (refined ||= !NOT_CONSTRAINTS.test(keyword)));
  const meta = a.meta && b.meta ? { ...a.meta, ...b.meta } : merged.meta;
  const coerces = a.coerces && b.coerces;
  return { ...merged, meta, coerces, refined: refined || undefined, ...sharedFlags([a, b]) };
}

function keepValuesOf(listed: ShapeOf<'enum'>, { kind }: PlainShape): PlainShape {
  const values = listed.values.filter((value) => typeof value === kind);
  return values.length ? { ...listed, values } : { kind: 'never' };
}

export const isObjectShape = (shape: Shape): shape is ShapeOf<'object'> => shape.kind === 'object';

export const isListShape = (shape: Shape): shape is ShapeOf<'array' | 'tuple'> =>
  shape.kind === 'array' || shape.kind === 'tuple';

/** Whether a shape leaves it to the other to say what kind a value must be. */
const defersTo = (shape: PlainShape, other: PlainShape): boolean =>
  shape.kind === 'any' ||
  (shape.kind === 'opaque' && other.kind !== 'any') ||
  (!!shape.coerces && !other.coerces && shape.kind !== other.kind && !defersTo(other, shape));

/**
 * What satisfies two shapes, or `never` if nothing can. `both` joins two shapes of one member. Of
 * listed values, those of the wrong type are dropped; bounds and patterns are not run on them.
 */
export function intersect(a: PlainShape, b: PlainShape, both = bothShapes): PlainShape {
  if (defersTo(a, b)) return b;
  if (defersTo(b, a)) return a;
  if (a.kind !== b.kind && a.kind === 'enum') return keepValuesOf(a, b);
  if (a.kind !== b.kind && b.kind === 'enum') return keepValuesOf(b, a);
  const areContainers =
    (isListShape(a) && isListShape(b)) || (isObjectShape(a) && isObjectShape(b));
  if (a.kind !== b.kind && !areContainers) return { kind: 'never' };
  const merged = intersectKeywords(a, b);
  if (merged.kind === 'enum' && !merged.values.length) return { kind: 'never' };
  const members = areContainers && intersectContainers(a as Container, b as Container, both);
  return compact({ ...merged, ...members } as PlainShape);
}

export const isPlainShape = (shape: Shape): shape is PlainShape =>
  shape.kind !== 'union' && shape.kind !== 'intersection' && shape.kind !== 'lazy';

/** The input of `first.pipe(second)`, where `first` hands its value on as it is. */
export function narrowedShape(first: Shape, second: Shape): Shape {
  if (first.kind === 'any') return second;
  if (second.coerces) return withTraits(first, { refined: true });
  const flags = sharedFlags([first, second]);
  if (second.kind === 'enum') return withTraits(second, flags);
  if (first.kind !== second.kind || !isPlainShape(first) || !isPlainShape(second)) {
    return withTraits(first, { refined: true, ...flags });
  }
  return withoutIdentity({ ...intersect(first, second), coerces: first.coerces });
}
