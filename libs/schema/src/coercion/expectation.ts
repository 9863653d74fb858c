import { someShape, type Literal, type Shape, type ShapeOf } from '../structure';
import { Layout, type Container } from './layout';
import { either, variantsOf } from './variants';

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
    const { list, optional, nullable } = either(shapes.map(variantsOf));
    this.optional = optional;
    this.nullable = nullable;
    this.coerces = list.some(({ coerces }) => coerces);
    for (const { parts, coerces } of list) {
      const shape = parts[0]!;
      const kind = coerces && !registry.ignoreCoerces ? 'opaque' : shape.kind;
      this.kinds.add(kind);
      if (kind === 'opaque') continue;
      if (shape.kind === 'enum') shape.values.forEach((value) => this.literals.add(value));
      else if (shape.kind === 'binary') this.binary ??= shape.as;
      else if (kind === 'object') this.objects.push(registry.layout(parts as Container[]));
      else if (kind === 'array' || kind === 'tuple') {
        this.lists.push(registry.layout(parts as Container[]));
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

/** Keeps one expectation and one layout per set of shapes, which closes the cycles of a schema. */
export class Registry {
  readonly #ids = new Map<Shape, number>();
  readonly #expectations = new Map<string, Expectation>();
  readonly #layouts = new Map<string, Layout>();

  constructor(readonly ignoreCoerces: boolean) {}

  expectation(shapes: Shape[]): Expectation {
    return this.#intern(this.#expectations, shapes, (set) => new Expectation(set, this));
  }

  either(options: Expectation[]): Expectation | undefined {
    const isOne = options.every((option) => option === options[0]);
    return isOne ? options[0] : this.expectation(options.flatMap(({ shapes }) => shapes));
  }

  layout(parts: Container[]): Layout {
    return this.#intern(this.#layouts, parts, (set) => new Layout(set, this));
  }

  merge(layouts: Layout[]): Layout | undefined {
    return layouts.length > 1 ? this.layout(layouts.flatMap(({ parts }) => parts)) : layouts[0];
  }

  #intern<TShape extends Shape, T>(
    made: Map<string, T>,
    shapes: TShape[],
    make: (shapes: TShape[]) => T,
  ): T {
    const set = [...new Set(shapes)];
    for (const shape of set) if (!this.#ids.has(shape)) this.#ids.set(shape, this.#ids.size);
    const key = set
      .map((shape) => this.#ids.get(shape))
      .sort()
      .join();
    if (!made.has(key)) made.set(key, make(set));
    return made.get(key)!;
  }
}

/** With `ignoreCoerces`, a shape that converts its own input counts as what it converts it to. */
export const expectationOf = (shape: Shape, { ignoreCoerces = false } = {}): Expectation =>
  new Registry(ignoreCoerces).expectation([shape]);
