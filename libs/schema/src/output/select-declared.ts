import { isPlainObject } from '../plain-object';
import { readShape, resolveShape, type Direction, type Shape } from '../structure';
import type { RuntimeSchema } from '../validation';
import {
  ANY,
  fieldShape,
  isBareObject,
  isKeyOf,
  itemShape,
  takesOtherKeys,
  takesWhole,
} from './declared-members';
import { isObject, jsonViewOf, setField, type Fields } from './object-contents';
import { ShapeMatcher } from './shape-matcher';

/** A value reduced to what its shape declares, with what the shape alone could not decide. */
export interface Selection {
  /** Plain objects and arrays, except where the schema takes a value of any structure. */
  value: unknown;
  /** For each object in `value` that was copied, the keys that the schema may or may not declare. */
  doubtfulKeys: Map<object, ReadonlySet<string>>;
  /** The objects whose schema has a structure that cannot be read, each with the reason. */
  unreadable: Map<object, { original: object; reason: string }>;
  /** The objects that were copied under a schema that takes any key. */
  open: Set<object>;
  /** Whether the validator's output could show that more should go. */
  isUndecided: boolean;
  /** Whether something was left out that a refinement may have read. */
  mayFailChecks: boolean;
  /** Whether something was left out that a conversion, such as `z.preprocess`, may have read. */
  mayChangeOutput: boolean;
}

/** One way in which a value may have passed: all of these shapes hold, and none is a combination. */
type Reading = Shape[];

const NO_KEYS: ReadonlySet<string> = /* @__PURE__ */ new Set();

const isSameReading = (a: Reading, b: Reading): boolean =>
  a.length === b.length && a.every((shape, index) => shape === b[index]);

const distinct = (readings: Reading[]): Reading[] =>
  readings.filter(
    (reading, index) => readings.findIndex((other) => isSameReading(reading, other)) === index,
  );

class Selector {
  readonly selection: Selection = {
    value: undefined,
    doubtfulKeys: new Map(),
    unreadable: new Map(),
    open: new Set(),
    isUndecided: false,
    mayFailChecks: false,
    mayChangeOutput: false,
  };
  readonly #matcher = new ShapeMatcher();
  readonly #isArkType: boolean;
  readonly #isOutput: boolean;
  /** How many things have been left out so far. */
  #omissions = 0;

  constructor(schema: RuntimeSchema, direction: Direction) {
    // ArkType differs from the rest: it strips nothing, and its unions have no order.
    this.#isArkType = schema['~standard']?.vendor === 'arktype';
    this.#isOutput = direction === 'output';
  }

  /** Most values have one shape, an array or an object with named fields, and need no choices made. */
  select(shape: Shape, value: unknown): unknown {
    if (!isObject(value)) return this.#scalar(value);
    if (!shape.refined && !shape.coerces) {
      if (shape.kind === 'array' && Array.isArray(value)) {
        // `map` would keep a subclass of Array, and with it any `toJSON`.
        return Array.from(value, (item) => this.select(shape.items, item));
      }
      if (shape.kind === 'object' && !Array.isArray(value) && !takesOtherKeys(shape)) {
        return this.#copyNamed(shape.properties, value);
      }
    }
    return this.#choose([[shape]], value);
  }

  /** A `toJSON` among a copy's fields would speak for the whole copy. */
  #scalar(value: unknown): unknown {
    return typeof value === 'function' && !this.#isOutput ? undefined : value;
  }

  #copyNamed(properties: Record<string, Shape>, value: Fields): Fields {
    const copy: Fields = {};
    // The value's own order first, and then what it has through getters.
    for (const key of Object.keys(value)) {
      if (Object.hasOwn(properties, key))
        setField(copy, key, this.select(properties[key]!, value[key]));
      else this.#omissions++;
    }
    for (const key of Object.keys(properties)) {
      if (!Object.hasOwn(copy, key) && (key in value || value[key] !== undefined))
        setField(copy, key, this.select(properties[key]!, value[key]));
    }
    if (!isPlainObject(value)) this.#omissions++;
    this.selection.doubtfulKeys.set(copy, NO_KEYS);
    return copy;
  }

  /** `alternatives` has, for each way in which the parent may have passed, this value's shapes. */
  #selectMember(alternatives: Shape[][], value: unknown): unknown {
    if (!isObject(value)) return this.#scalar(value);
    const hasOneShape = alternatives.length === 1 && alternatives[0]!.length === 1;
    return hasOneShape
      ? this.select(alternatives[0]![0]!, value)
      : this.#choose(alternatives, value);
  }

  #choose(alternatives: Shape[][], value: Fields): unknown {
    const visited = new Set<Shape>();
    const readings = distinct(
      alternatives.flatMap((shapes) => this.#readingsOfAll(shapes, value, visited, [])),
    );
    const omissionsBefore = this.#omissions;
    const copy = this.#copy(readings, value);
    if (this.#omissions > omissionsBefore) {
      for (const { refined, coerces } of visited) {
        if (refined) this.selection.mayFailChecks = true;
        if (coerces) this.selection.mayChangeOutput = true;
      }
    }
    return copy;
  }

  #readingsOfAll(shapes: Shape[], value: object, visited: Set<Shape>, path: Shape[]): Reading[] {
    let readings: Reading[] = [[]];
    for (const shape of shapes) {
      const choices = this.#readingsOf(resolveShape(shape), value, visited, path);
      readings = readings.flatMap((held) =>
        choices.map((more) => [...new Set([...held, ...more])]),
      );
    }
    return readings;
  }

  #readingsOf(shape: Shape, value: object, visited: Set<Shape>, path: Shape[]): Reading[] {
    visited.add(shape);
    // What a transform returns is the author's own.
    if (shape.kind === 'opaque' && this.#isOutput) return [[ANY]];
    if (shape.kind !== 'union' && shape.kind !== 'intersection') return [[shape]];
    if (path.includes(shape)) return [];
    const inner = [...path, shape];
    if (shape.kind === 'intersection')
      return this.#readingsOfAll(shape.parts, value, visited, inner);
    // One option's output may look like an earlier option's, so order says nothing about outputs.
    return this.#matcher
      .optionsFor(shape, value, !this.#isArkType && !this.#isOutput)
      .flatMap((option) => this.#readingsOf(resolveShape(option), value, visited, inner));
  }

  #copy(readings: Reading[], value: Fields): unknown {
    if (readings.length && readings.every((reading) => reading.some(takesWhole))) {
      this.selection.isUndecided = true;
      return value;
    }
    const shapes = readings.flat();
    if (value instanceof Date && shapes.some(({ kind }) => kind === 'date')) return value;
    // Valibot reads an array as an object where one is declared.
    const isReadAsObject =
      !this.#isArkType &&
      shapes.length &&
      shapes.every(({ kind, coerces }) => kind === 'object' && !coerces);
    if (Array.isArray(value) && !isReadAsObject) return this.#copyArray(readings, value);
    const view = jsonViewOf(value);
    const declaresFields = shapes.some(
      (shape) => shape.kind === 'object' && Object.keys(shape.properties).length,
    );
    // A date, a URL or a decimal has no fields to give away.
    if (!isObject(view) && !declaresFields) return value;
    return this.#copyObject(readings, value, isObject(view) ? view : {});
  }

  #copyArray(readings: Reading[], items: unknown[]): unknown[] {
    const copy: unknown[] = [];
    const isList = readings.flat().some((shape) => itemShape(shape, 0) || shape.kind === 'tuple');
    for (let index = 0; index < items.length; index++) {
      const alternatives = readings
        .map((reading) => reading.flatMap((shape) => itemShape(shape, index) ?? []))
        .filter((shapes) => shapes.length);
      // Valibot's tuples strip the items past their end.
      if (isList && !alternatives.length) {
        this.#omissions++;
        break;
      }
      copy.push(this.#selectMember(alternatives, items[index]));
    }
    return copy;
  }

  /** Declared fields are read as a validator reads them, getters included; others as JSON has them. */
  #copyObject(readings: Reading[], value: Fields, view: Fields): Fields {
    const shapes = readings.flat();
    const named = new Set(
      shapes.flatMap((shape) => (shape.kind === 'object' ? Object.keys(shape.properties) : [])),
    );
    const isOpen = shapes.some((shape) => takesOtherKeys(shape) || takesWhole(shape));
    const keys = new Set([...Object.keys(isOpen ? view : value), ...named]);
    const entries: [string, unknown][] = [];
    const doubtful = new Set<string>();
    for (const key of keys) {
      const declaring = readings.map((reading) =>
        reading.filter((shape) => this.#declares(shape, key)),
      );
      const alternatives = declaring
        .filter((reading) => reading.length)
        .map((reading) => reading.map((shape) => fieldShape(shape, key) ?? ANY));
      if (!alternatives.length) {
        this.#omissions++;
        continue;
      }
      const field = named.has(key) ? value[key] : view[key];
      if (field === undefined && !(key in value)) continue;
      entries.push([key, this.#selectMember(alternatives, field)]);
      const isSure = declaring.every((reading) =>
        reading.some(
          (shape) => takesWhole(shape) || (shape.kind === 'object' && !isBareObject(shape)),
        ),
      );
      if (!isSure) doubtful.add(key);
    }
    // An instance may have more behind its getters.
    if (!isPlainObject(value)) this.#omissions++;

    const copy = Object.fromEntries(entries);
    const { selection } = this;
    selection.doubtfulKeys.set(copy, doubtful);
    if (isOpen) selection.open.add(copy);
    if (isOpen || doubtful.size) selection.isUndecided = true;
    for (const shape of shapes) {
      if (shape.kind !== 'opaque' || takesWhole(shape)) continue;
      selection.unreadable.set(copy, { original: value, reason: shape.reason });
      if (!isPlainObject(value)) selection.mayChangeOutput = true;
    }
    return copy;
  }

  #declares(shape: Shape, key: string): boolean {
    if (takesWhole(shape)) return true;
    // Other validators refuse a record's keys that do not match, where ArkType passes over them.
    return !!fieldShape(shape, key) && (!this.#isArkType || isKeyOf(shape, key));
  }
}

/** Copies what a schema declares out of a value, whatever its class. The value is not validated. */
export function selectDeclared(
  schema: RuntimeSchema,
  direction: Direction,
  value: unknown,
): Selection {
  const selector = new Selector(schema, direction);
  selector.selection.value = selector.select(readShape(schema, direction)!, value);
  return selector.selection;
}

/**
 * A schema's output, less the fields that it does not declare. A union keeps those of every option
 * that the value matches, and what has no readable structure, such as a transform's result, is whole.
 */
export const declaredOutput = (schema: RuntimeSchema, output: unknown): unknown =>
  selectDeclared(schema, 'output', output).value;
