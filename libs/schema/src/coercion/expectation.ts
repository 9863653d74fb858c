import { memoizeBySet } from '../memoize-by-set';
import { alternativesOf, someShape, type Literal, type Shape, type ShapeOf } from '../structure';
import {
  declaredBy,
  isListShape,
  isObjectShape,
  restOf,
  type Container,
} from '../structure/intersect';

/** A property's name, or an item's index. */
export type Key = string | number;

/**
 * What a schema takes at one place in a value, with the options of its unions merged. Members are
 * worked out on first use and kept, so that a value is walked once, however its schema recurses.
 */
export class Expectation {
  readonly optional: boolean;
  readonly nullable: boolean;
  /** The schema says nothing of the structure here. */
  readonly unknown: boolean;
  /** Takes any text, as it is. */
  readonly text: boolean;
  /** Some option converts its input by itself. */
  readonly coerces: boolean;
  readonly kinds: Set<Shape['kind']>;
  readonly literals: Set<Literal>;
  readonly binary: ShapeOf<'binary'>['as'] | undefined;
  /** The options, less those that convert their input by themselves. */
  readonly #options: Shape[];
  #lists: Layout[] | undefined;
  #objects: Layout[] | undefined;
  #list: Layout | undefined;
  #object: Layout | undefined;
  #needsRevival: boolean | undefined;

  constructor(
    readonly shapes: Shape[],
    readonly registry: Registry,
  ) {
    const all = [...new Set(shapes.flatMap(alternativesOf))].filter(({ kind }) => kind !== 'never');
    const options = all.filter(({ coerces }) => !coerces || registry.ignoreCoerces);
    this.#options = options;
    this.optional = shapes.some(({ optional }) => optional);
    this.nullable = shapes.some(({ nullable }) => nullable);
    this.coerces = all.some(({ coerces }) => coerces);
    this.kinds = new Set(all.map((shape) => (options.includes(shape) ? shape.kind : 'opaque')));
    this.literals = new Set(
      options.flatMap((shape) => (shape.kind === 'enum' ? shape.values : [])),
    );
    this.binary = options.find((shape) => shape.kind === 'binary')?.as;
    this.unknown = this.kinds.has('any') || this.kinds.has('opaque');
    this.text = this.kinds.has('string') || this.unknown;
  }

  /** The options that are arrays or tuples. */
  get lists(): Layout[] {
    return (this.#lists ??= this.#options
      .filter(isListShape)
      .map((one) => this.registry.layout([one])));
  }

  /** The options that are objects or records. */
  get objects(): Layout[] {
    return (this.#objects ??= this.#options
      .filter(isObjectShape)
      .map((one) => this.registry.layout([one])));
  }

  /** All of `lists` as one. */
  get list(): Layout | undefined {
    return (this.#list ??= this.registry.merge(this.lists));
  }

  /** All of `objects` as one. */
  get object(): Layout | undefined {
    return (this.#object ??= this.registry.merge(this.objects));
  }

  /** Whether a date or a bigint, which JSON writes as text, may be here or further in. */
  get needsRevival(): boolean {
    return (this.#needsRevival ??= this.shapes.some((shape) =>
      someShape(shape, ({ kind }) => kind === 'date' || kind === 'bigint'),
    ));
  }
}

/** The members of an object or list, or of several options that a value may be meant for. */
export class Layout {
  /** An object's properties, or a tuple's places. */
  readonly declared = new Map<Key, Expectation>();
  readonly required = new Map<Key, Expectation>();
  /** An array's items, or a record's values. */
  readonly rest: Expectation | undefined;

  constructor(
    readonly parts: Container[],
    registry: Registry,
  ) {
    const items = parts.flatMap((part) => (part.kind === 'array' ? part.items : []));
    const shapes = new Map<Key, Shape[]>();
    for (const [key, shape] of parts.flatMap(declaredBy)) {
      shapes.set(key, [...(shapes.get(key) ?? []), shape]);
      if (!shape.optional) this.required.set(key, registry.expectation([shape]));
    }
    for (const [key, own] of shapes)
      this.declared.set(key, registry.expectation([...own, ...items]));
    const others = parts.flatMap((part) => restOf(part) ?? []);
    this.rest = others.length ? registry.expectation(others) : undefined;
  }

  member(key: Key): Expectation | undefined {
    return this.declared.get(key) ?? this.rest;
  }
}

/** Keeps one expectation and one layout per set of shapes, which closes the cycles of a schema. */
export class Registry {
  readonly expectation = memoizeBySet(
    (shapes: Shape[]): Expectation => new Expectation(shapes, this),
  );
  readonly layout = memoizeBySet((parts: Container[]): Layout => new Layout(parts, this));

  constructor(readonly ignoreCoerces: boolean) {}

  either(options: Expectation[]): Expectation | undefined {
    const isOne = options.every((option) => option === options[0]);
    return isOne ? options[0] : this.expectation(options.flatMap(({ shapes }) => shapes));
  }

  merge(layouts: Layout[]): Layout | undefined {
    return layouts.length > 1 ? this.layout(layouts.flatMap(({ parts }) => parts)) : layouts[0];
  }
}

/** With `ignoreCoerces`, a shape that converts its own input counts as what it converts it to. */
export const expectationOf = (shape: Shape, { ignoreCoerces = false } = {}): Expectation =>
  new Registry(ignoreCoerces).expectation([shape]);
