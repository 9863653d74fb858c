// What one shape, which is no union or intersection, declares of a value's fields and items.
import type { Shape } from '../structure';

export const ANY: Shape = { kind: 'any' };

/** Whether the author has declared the value as a whole, as with `z.any()` or `z.instanceof()`. */
export const takesWhole = (shape: Shape): boolean =>
  shape.kind === 'any' ||
  shape.kind === 'binary' ||
  (shape.kind === 'opaque' && /^(a custom check|an instance of)/.test(shape.reason));

/** ArkType's `object` takes any object and `z.object({})` keeps nothing, but their shapes are equal. */
export const isBareObject = (shape: Shape): boolean =>
  shape.kind === 'object' &&
  shape.additional === undefined &&
  !Object.keys(shape.properties).length;

export const takesOtherKeys = (shape: Shape): boolean =>
  shape.kind === 'object' ? !!shape.additional || isBareObject(shape) : shape.kind === 'opaque';

export function fieldShape(shape: Shape, key: string): Shape | undefined {
  if (shape.kind === 'opaque') return shape;
  if (shape.kind !== 'object') return undefined;
  if (Object.hasOwn(shape.properties, key)) return shape.properties[key];
  return isBareObject(shape) ? ANY : shape.additional || undefined;
}

export function itemShape(shape: Shape, index: number): Shape | undefined {
  if (shape.kind === 'array') return shape.items;
  if (shape.kind === 'tuple') return shape.items[index] ?? shape.rest;
  if (shape.kind === 'opaque') return shape;
  return shape.kind === 'any' || isBareObject(shape) ? ANY : undefined;
}

/** Whether a key fits the patterns of a record's keys. */
export const isKeyOf = (shape: Shape, key: string): boolean =>
  shape.kind !== 'object' ||
  shape.keys?.kind !== 'string' ||
  (shape.keys.patterns ?? []).every((pattern) => new RegExp(pattern).test(key));
