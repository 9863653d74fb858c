import { resolveShape, type NumericBounds, type Shape, type ShapeOf } from '../structure';
import { isObject, type Fields } from './object-contents';

// Whether a validator would accept a value. A shape does not describe every check, hence `MAYBE`.
const NO = 0;
const MAYBE = 1;
const YES = 2;
type Match = number;

const matchIf = (condition: boolean): Match => (condition ? YES : NO);

const isBetween = (size: number, min = -Infinity, max = Infinity): boolean =>
  size >= min && size <= max;

function matchBounds(value: number, bounds: NumericBounds & { format?: string }): Match {
  const { minimum, maximum, exclusiveMinimum = -Infinity, exclusiveMaximum = Infinity } = bounds;
  if (!isBetween(value, minimum, maximum)) return NO;
  if (value <= exclusiveMinimum || value >= exclusiveMaximum) return NO;
  return bounds.multipleOf || bounds.format || Math.abs(value) >= 2 ** 53 ? MAYBE : YES;
}

/** The weakest of several matches. It stops at the first that fails. */
function matchAll<T>(items: readonly T[], match: (item: T, index: number) => Match): Match {
  let weakest = YES;
  for (let index = 0; index < items.length && weakest !== NO; index++) {
    weakest = Math.min(weakest, match(items[index]!, index));
  }
  return weakest;
}

/** Works out which options of a union a value can belong to, without running the validator. */
export class ShapeMatcher {
  /** Nested unions ask about the same objects again, which would take exponential time. */
  readonly #known = new Map<object, Map<Shape, Match>>();

  /**
   * The options that a validator may have used for the value. Most validators use the first that
   * passes, so the list ends at one that surely does, unless the union is not `isOrdered`.
   */
  optionsFor(union: ShapeOf<'union'>, value: unknown, isOrdered: boolean): Shape[] {
    const possible: Shape[] = [];
    for (const option of union.options) {
      const match = this.#match(option, value);
      if (match !== NO) possible.push(option);
      if (match === YES && isOrdered) break;
    }
    // A value that is converted before the union sees it may end up in any option.
    return possible.length ? possible : union.options;
  }

  #match(link: Shape, value: unknown): Match {
    const shape = resolveShape(link);
    if (!isObject(value)) return this.#matchAfresh(shape, value);
    const known = this.#known.get(value) ?? new Map<Shape, Match>();
    this.#known.set(value, known);
    if (!known.has(shape)) {
      // The answer for a value or a union that contains itself.
      known.set(shape, MAYBE);
      known.set(shape, this.#matchAfresh(shape, value));
    }
    return known.get(shape)!;
  }

  #matchAfresh(shape: Shape, value: unknown): Match {
    if (shape.coerces) return MAYBE;
    const isAllowedBlank = value === undefined ? shape.optional : value === null && shape.nullable;
    const match = isAllowedBlank ? YES : this.#matchKind(shape, value);
    return shape.refined ? Math.min(match, MAYBE) : match;
  }

  #matchKind(shape: Shape, value: unknown): Match {
    switch (shape.kind) {
      case 'any':
        return YES;
      case 'never':
        return NO;
      case 'boolean':
        return matchIf(typeof value === 'boolean');
      case 'enum':
        return matchIf((shape.values as unknown[]).includes(value));
      case 'string':
        if (typeof value !== 'string') return NO;
        // Trimming may come before a check of the length, so that one is never a sure failure.
        return shape.format ||
          shape.patterns ||
          ![value, value.trim()].every((text) =>
            isBetween(text.length, shape.minLength, shape.maxLength),
          )
          ? MAYBE
          : YES;
      case 'number':
        if (typeof value !== 'number' || (shape.integer && !Number.isInteger(value))) return NO;
        return matchBounds(value, shape);
      case 'bigint':
        return typeof value === 'bigint' ? matchBounds(Number(value), shape) : NO;
      case 'date':
        if (!(value instanceof Date) || Number.isNaN(value.getTime())) return NO;
        return shape.earliest || shape.latest ? MAYBE : YES;
      case 'array':
        if (!Array.isArray(value) || !isBetween(value.length, shape.minItems, shape.maxItems)) {
          return NO;
        }
        return Math.min(
          shape.unique ? MAYBE : YES,
          matchAll(value, (item) => this.#match(shape.items, item)),
        );
      case 'tuple':
        if (!Array.isArray(value)) return NO;
        return Math.min(
          value.length === shape.items.length ? YES : MAYBE,
          matchAll(shape.items, (item, index) => this.#match(item, value[index])),
        );
      case 'object':
        return isObject(value) ? this.#matchObject(shape, value) : NO;
      case 'union':
        return Math.max(NO, ...shape.options.map((option) => this.#match(option, value)));
      case 'intersection':
        return matchAll(shape.parts, (part) => this.#match(part, value));
      default:
        return MAYBE;
    }
  }

  #matchObject({ properties, additional, keys }: ShapeOf<'object'>, value: Fields): Match {
    const declared = matchAll(Object.entries(properties), ([key, property]) => {
      const field = value[key];
      // Validators differ on whether an optional key may hold `undefined`, and `unknown` be absent.
      const isDisputed = field === undefined && (key in value || property.kind === 'any');
      return Math.min(isDisputed ? MAYBE : YES, this.#match(property, field));
    });
    // They also differ on whether an array or a date is an object, and a class instance a record.
    const isDisputed =
      Array.isArray(value) || value instanceof Date || (additional && value.constructor !== Object);
    const match = Math.min(declared, isDisputed || keys ? MAYBE : YES);
    if (match === NO || additional === undefined || keys) return match;
    const others = Object.keys(value).filter((key) => !Object.hasOwn(properties, key));
    return Math.min(
      match,
      matchAll(others, (key) => (additional ? this.#match(additional, value[key]) : NO)),
    );
  }
}
