import { memoizeBySet } from '../memoize-by-set';
import { alternativesOf, someShape, type Literal, type Shape, type ShapeOf } from '../structure';
import { declaredBy, restOf, type Container } from '../structure/intersect';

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
  readonly kinds = new Set<Shape['kind']>();
  readonly literals = new Set<Literal>();
  readonly binary: ShapeOf<'binary'>['as'] | undefined;
  /** The options that are arrays or tuples. */
  readonly lists: Layout[] = [];
  /** The options that are objects or records. */
  readonly objects: Layout[] = [];
  #list: Layout | undefined;
  #object: Layout | undefined;
  #needsRevival: boolean | undefined;

  constructor(
    readonly shapes: Shape[],
    readonly registry: Registry,
  ) {
    const options = shapes.flatMap(alternativesOf).filter(({ kind }) => kind !== 'never');
    this.optional = shapes.some(({ optional }) => optional);
    this.nullable = shapes.some(({ nullable }) => nullable);
    this.coerces = options.some(({ coerces }) => coerces);
    for (const shape of new Set(options)) {
      const isReadable = !shape.coerces || registry.ignoreCoerces;
      this.kinds.add(isReadable ? shape.kind : 'opaque');
      if (!isReadable) continue;
      if (shape.kind === 'enum') shape.values.forEach((value) => this.literals.add(value));
      else if (shape.kind === 'binary') this.binary ??= shape.as;
      else if (shape.kind === 'object') this.objects.push(registry.layout([shape]));
      else if (shape.kind === 'array' || shape.kind === 'tuple') {
        this.lists.push(registry.layout([shape]));
      }
    }
    this.unknown = this.kinds.has('any') || this.kinds.has('opaque');
    this.text = this.kinds.has('string') || this.unknown;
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

interface Members {
  declared: Map<Key, Expectation>;
  required: Map<Key, Expectation>;
  rest: Expectation | undefined;
}

/** The members of an object or list, or of several options that a value may be meant for. */
export class Layout {
  #members: Members | undefined;

  constructor(
    readonly parts: Container[],
    private readonly registry: Registry,
  ) {}

  /** An object's properties, or a tuple's places. */
  get declared(): Map<Key, Expectation> {
    return this.#read().declared;
  }

  get required(): Map<Key, Expectation> {
    return this.#read().required;
  }

  /** An array's items, or a record's values. */
  get rest(): Expectation | undefined {
    return this.#read().rest;
  }

  member(key: Key): Expectation | undefined {
    const { declared, rest } = this.#read();
    return declared.get(key) ?? rest;
  }

  #read(): Members {
    if (this.#members) return this.#members;
    const { parts, registry } = this;
    const items = parts.flatMap((part) => (part.kind === 'array' ? part.items : []));
    const [declared, required] = [new Map<Key, Expectation>(), new Map<Key, Expectation>()];
    const shapes = new Map<Key, Shape[]>();
    for (const [key, shape] of parts.flatMap(declaredBy)) {
      shapes.set(key, [...(shapes.get(key) ?? []), shape]);
      if (!shape.optional) required.set(key, registry.expectation([shape]));
    }
    for (const [key, own] of shapes) declared.set(key, registry.expectation([...own, ...items]));
    const others = parts.flatMap((part) => restOf(part) ?? []);
    const rest = others.length ? registry.expectation(others) : undefined;
    return (this.#members = { declared, required, rest });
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
