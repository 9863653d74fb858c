import { stricter } from './keywords';
import { escapePattern, patternOf } from './patterns';
import type { Shape } from './shape';

// Each function returns the shape with one more constraint, or marks it `refined` where its kind
// has no keyword for that constraint.

export const refine = (shape: Shape): Shape => ({ ...shape, refined: true });

const tighten = (shape: Shape, keyword: string, value: unknown): Shape => ({
  ...shape,
  [keyword]: stricter(keyword, (shape as unknown as Record<string, unknown>)[keyword], value),
});

const SIZE_UNITS: Partial<Record<Shape['kind'], string>> = {
  string: 'Length',
  array: 'Items',
  binary: 'Bytes',
};

/** Limits a string's length, an array's items or a file's bytes. */
function limitSize(shape: Shape, limit: 'min' | 'max', size: unknown): Shape {
  const unit = SIZE_UNITS[shape.kind];
  return unit ? tighten(shape, limit + unit, size) : refine(shape);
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
  if (shape.kind === 'date') {
    const time = inclusive ? value : value + (isLower ? 1 : -1);
    return tighten(shape, isLower ? 'earliest' : 'latest', new Date(time));
  }
  if (shape.kind !== 'number' && shape.kind !== 'bigint') return refine(shape);
  if (!Number.isFinite(value)) return shape;
  const exclusiveKeyword = isLower ? 'exclusiveMinimum' : 'exclusiveMaximum';
  return tighten(shape, inclusive ? `${limit}imum` : exclusiveKeyword, value);
}

export function requirePattern(shape: Shape, expression: RegExp | string): Shape {
  const pattern = typeof expression === 'string' ? expression : patternOf(expression);
  if (shape.kind !== 'string' || pattern === undefined) return refine(shape);
  return { ...shape, patterns: [...(shape.patterns ?? []), pattern] };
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

/** A check that several validators have, under Valibot's name for it; `undefined` for any other. */
export function constrain(
  shape: Shape,
  name: string,
  value?: unknown,
  position = 0,
): Shape | undefined {
  const requireText = (before: string, after = ''): Shape =>
    typeof value === 'string'
      ? requirePattern(shape, before + escapePattern(value) + after)
      : refine(shape);
  switch (name) {
    case 'min_length':
    case 'min_size':
      return limitSize(shape, 'min', value);
    case 'max_length':
    case 'max_size':
      return limitSize(shape, 'max', value);
    case 'length':
    case 'size':
      return limitSize(limitSize(shape, 'min', value), 'max', value);
    case 'min_value':
    case 'gt_value':
      return limitValue(shape, 'min', value, name === 'min_value');
    case 'max_value':
    case 'lt_value':
      return limitValue(shape, 'max', value, name === 'max_value');
    case 'integer':
    case 'safe_integer':
      return shape.kind === 'number' ? { ...shape, integer: true } : refine(shape);
    case 'multiple_of':
      if (shape.kind !== 'number' && shape.kind !== 'bigint') return refine(shape);
      return shape.multipleOf ? refine(shape) : { ...shape, multipleOf: Number(value) };
    case 'mime_type':
      if (shape.kind !== 'binary') return refine(shape);
      return tighten(shape, 'mediaTypes', [...(value as string[])]);
    case 'starts_with':
      return requireText('^');
    case 'ends_with':
      return requireText('', '$');
    case 'includes':
      return requireText(position ? `^[\\s\\S]{${position},}` : '');
    case 'finite':
      return shape;
    default:
      return undefined;
  }
}
