import { escapePattern, patternOf } from './patterns';
import type { Shape } from './shape';

// Each function returns the shape with one more constraint, or marks it `refined` where its kind
// has no keyword for that constraint.

export const refine = (shape: Shape): Shape => ({ ...shape, refined: true });

function tighten(shape: Shape, keyword: string, side: 'min' | 'max', value: number): Shape {
  const current = (shape as unknown as Record<string, number | undefined>)[keyword];
  return { ...shape, [keyword]: Math[side](current ?? value, value) };
}

const SIZE_UNITS: Partial<Record<Shape['kind'], string>> = {
  string: 'Length',
  array: 'Items',
  binary: 'Bytes',
};

/** Limits a string's length, an array's items or a file's bytes. */
export function limitSize(shape: Shape, limit: 'min' | 'max' | 'exact', size: number): Shape {
  if (limit === 'exact') return limitSize(limitSize(shape, 'min', size), 'max', size);
  const unit = SIZE_UNITS[shape.kind];
  return unit ? tighten(shape, limit + unit, limit === 'min' ? 'max' : 'min', size) : refine(shape);
}

/** Limits a number, bigint or date. */
export function limitValue(
  shape: Shape,
  limit: 'min' | 'max',
  bound: unknown,
  inclusive = true,
): Shape {
  const value = Number(bound);
  const isLower = limit === 'min';
  const stricter = isLower ? 'max' : 'min';
  if (shape.kind === 'date') {
    const keyword = isLower ? 'earliest' : 'latest';
    const time = inclusive ? value : value + (isLower ? 1 : -1);
    return { ...shape, [keyword]: new Date(Math[stricter](Number(shape[keyword] ?? time), time)) };
  }
  if (shape.kind !== 'number' && shape.kind !== 'bigint') return refine(shape);
  if (!Number.isFinite(value)) return shape;
  const exclusiveKeyword = isLower ? 'exclusiveMinimum' : 'exclusiveMaximum';
  return tighten(shape, inclusive ? `${limit}imum` : exclusiveKeyword, stricter, value);
}

export function requireMultiple(shape: Shape, step: unknown): Shape {
  const isNumeric = shape.kind === 'number' || shape.kind === 'bigint';
  return isNumeric && !shape.multipleOf ? { ...shape, multipleOf: Number(step) } : refine(shape);
}

export const requireInteger = (shape: Shape): Shape =>
  shape.kind === 'number' ? { ...shape, integer: true } : refine(shape);

export const requireMediaTypes = (shape: Shape, mediaTypes: readonly string[]): Shape =>
  shape.kind === 'binary' ? { ...shape, mediaTypes: [...mediaTypes] } : refine(shape);

export function requirePattern(shape: Shape, expression: RegExp | string): Shape {
  const pattern = typeof expression === 'string' ? expression : patternOf(expression);
  if (shape.kind !== 'string' || pattern === undefined) return refine(shape);
  return { ...shape, patterns: [...(shape.patterns ?? []), pattern] };
}

/** Requires fixed text at the start, at the end, or anywhere from `position` on. */
export function requireText(
  shape: Shape,
  place: 'start' | 'end' | 'within',
  text: unknown,
  position = 0,
): Shape {
  if (typeof text !== 'string') return refine(shape);
  const before = place === 'start' ? '^' : position ? `^[\\s\\S]{${position},}` : '';
  return requirePattern(shape, before + escapePattern(text) + (place === 'end' ? '$' : ''));
}

/** Where validators' names for a format differ from JSON Schema's. */
const FORMAT_NAMES = new Map([
  ['url', 'uri'],
  ['guid', 'uuid'],
  ['datetime', 'date-time'],
]);

export const requireFormat = (shape: Shape, format: string): Shape =>
  shape.kind === 'string'
    ? { ...shape, format: FORMAT_NAMES.get(format) ?? format }
    : refine(shape);
