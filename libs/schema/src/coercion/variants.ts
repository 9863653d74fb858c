import type { Shape } from '../structure';

/** One way to satisfy a shape: a value must match all of `parts`, none of which is a combinator. */
export interface Variant {
  parts: Shape[];
  coerces: boolean;
}

/** A shape with its unions, intersections and lazy links multiplied out. */
export interface Variants {
  list: Variant[];
  optional: boolean;
  nullable: boolean;
}

/** Past this, an intersection of unions is read as one union, which is looser but stays small. */
const MAX_PRODUCT = 1024;

const NOTHING: Variants = { list: [], optional: false, nullable: false };
const known = /* @__PURE__ */ new WeakMap<Shape, Variants>();

export function variantsOf(shape: Shape): Variants {
  let variants = known.get(shape);
  if (variants) return variants;
  // A union that holds itself adds nothing by doing so.
  known.set(shape, NOTHING);
  const { list, optional, nullable } = expand(shape);
  variants = {
    list: shape.coerces ? list.map(({ parts }) => ({ parts, coerces: true })) : list,
    optional: optional || !!shape.optional,
    nullable: nullable || !!shape.nullable,
  };
  known.set(shape, variants);
  return variants;
}

function expand(shape: Shape): Variants {
  switch (shape.kind) {
    case 'never':
      return NOTHING;
    case 'lazy':
      return variantsOf(shape.resolve());
    case 'union':
      return either(shape.options.map(variantsOf));
    case 'intersection':
      return shape.parts.length ? shape.parts.map(variantsOf).reduce(both) : NOTHING;
    default: {
      const any = shape.kind === 'any';
      return { list: [{ parts: [shape], coerces: false }], optional: false, nullable: any };
    }
  }
}

export const either = (options: Variants[]): Variants => ({
  list: [...new Set(options.flatMap(({ list }) => list))],
  optional: options.some(({ optional }) => optional),
  nullable: options.some(({ nullable }) => nullable),
});

function both(left: Variants, right: Variants): Variants {
  return {
    list:
      left.list.length * right.list.length > MAX_PRODUCT
        ? either([left, right]).list
        : left.list.flatMap((a) => right.list.flatMap((b) => meet(a, b))),
    optional: left.optional && right.optional,
    nullable: left.nullable && right.nullable,
  };
}

/** What satisfies both variants, if anything can. The narrower one decides. */
function meet(a: Variant, b: Variant): Variant[] {
  const [first, second] = [familyOf(a), familyOf(b)];
  if (first === 'any') return [b];
  if (second === 'any' || first === 'enum') return [a];
  if (second === 'enum') return [b];
  if (first !== second) return [];
  return [{ parts: [...new Set([...a.parts, ...b.parts])], coerces: a.coerces && b.coerces }];
}

function familyOf({ parts }: Variant): Shape['kind'] {
  const { kind } = parts[0]!;
  return kind === 'tuple' ? 'array' : kind === 'opaque' ? 'any' : kind;
}
