import { rangeOfFormat } from '@tenon/loader';
import { isMultiple, isPlainObject, type Shape, type ShapeOf } from '@tenon/schema';
import { STRING_FORMATS } from './formats';
import { matchesPattern } from './patterns';
import { isOneWay } from './shapes';

const within = (value: number, min = -Infinity, max = Infinity): boolean =>
  value >= min && value <= max;

const fitsString = (shape: ShapeOf<'string'>, value: string): boolean =>
  within(value.length, shape.minLength, shape.maxLength) &&
  (STRING_FORMATS.get(shape.format)?.outline.test(value) ?? true) &&
  (shape.patterns ?? []).every((pattern) => matchesPattern(pattern, value));

const fitsNumber = (shape: ShapeOf<'number'>, value: number): boolean =>
  (!shape.integer || Number.isSafeInteger(value)) &&
  within(value, shape.minimum, shape.maximum) &&
  within(value, ...(rangeOfFormat(shape.format) ?? [])) &&
  value > (shape.exclusiveMinimum ?? -Infinity) &&
  value < (shape.exclusiveMaximum ?? Infinity) &&
  (!shape.multipleOf || isMultiple(value, shape.multipleOf));

function fitsObject(shape: ShapeOf<'object'>, value: Record<string, unknown>): boolean {
  const { properties, additional } = shape;
  const isComplete = Object.entries(properties).every(
    ([key, property]) => property.optional || Object.hasOwn(value, key) || isOneWay(property),
  );
  return (
    isComplete &&
    Object.entries(value).every(([key, member]) => {
      const wanted = Object.hasOwn(properties, key) ? properties[key] : additional;
      return wanted === undefined || (wanted && fits(wanted, member));
    })
  );
}

/** Whether a default or an example is a value of its schema. */
export function fits(shape: Shape, value: unknown): boolean {
  if (value === null && shape.nullable) return true;
  switch (shape.kind) {
    case 'never':
      return false;
    case 'lazy':
      return fits(shape.resolve(), value);
    case 'union':
      return shape.options.some((option) => fits(option, value));
    case 'intersection':
      return shape.parts.every((part) => fits(part, value));
    case 'enum':
      return shape.values.some((one) => one === value);
    case 'boolean':
      return typeof value === 'boolean';
    case 'string':
      return typeof value === 'string' && fitsString(shape, value);
    case 'binary':
      return typeof value === 'string';
    case 'number':
      return typeof value === 'number' && fitsNumber(shape, value);
    case 'object':
      return isPlainObject(value) && fitsObject(shape, value);
    case 'array':
      return (
        Array.isArray(value) &&
        within(value.length, shape.minItems, shape.maxItems) &&
        value.every((item) => fits(shape.items, item))
      );
    case 'tuple':
      return (
        Array.isArray(value) &&
        shape.items.slice(value.length).every((item) => item.optional) &&
        value.every((item, i) => fits(shape.items[i] ?? shape.rest ?? { kind: 'never' }, item))
      );
    default:
      return true;
  }
}
