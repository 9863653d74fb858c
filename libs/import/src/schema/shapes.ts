import { nodeOf, type Node } from '@tenon/loader';
import type { Shape } from '@tenon/schema';
import { KEPT } from './prepare';

/** Who sends a value. */
export type Flow = 'request' | 'response';

/** A shape, and then each definition that it is only a reference to. */
export const chainOf = (shape: Shape): Shape[] =>
  shape.kind === 'lazy' ? [shape, ...chainOf(shape.resolve())] : [shape];

/** What a shape refers to, or else the shape itself. */
export const targetShape = (shape: Shape): Shape => chainOf(shape).at(-1)!;

export const takesNull = (shape: Shape): boolean => chainOf(shape).some((link) => link.nullable);

/** Whether a property is not sent in this direction, even if it is listed as required. */
const isWithheld = (property: Shape, flow: Flow): boolean =>
  chainOf(property).some(
    ({ meta }) => meta?.[flow === 'request' ? 'readOnly' : 'writeOnly'] === true,
  );

export const isOneWay = (property: Shape): boolean =>
  isWithheld(property, 'request') || isWithheld(property, 'response');

export const mayBeAbsent = (property: Shape, flow: Flow | undefined): boolean =>
  !!property.optional || (!!flow && isWithheld(property, flow));

export const keptKeywords = ({ meta }: Shape): Node => nodeOf(meta?.[KEPT]);

/** Whether the Zod schema of a shape would let a required value be left out. */
export function takesUndefined(shape: Shape): boolean {
  const target = targetShape(shape);
  if (target.kind === 'union') return target.options.some(takesUndefined);
  if (target.kind === 'intersection') return target.parts.every(takesUndefined);
  return target.kind === 'any' || target.kind === 'opaque';
}

/** The same shape with each of its children changed. References are not followed. */
export function mapChildren(shape: Shape, change: (child: Shape) => Shape): Shape {
  switch (shape.kind) {
    case 'array':
      return { ...shape, items: change(shape.items) };
    case 'tuple':
      return { ...shape, items: shape.items.map(change), rest: shape.rest && change(shape.rest) };
    case 'union':
      return { ...shape, options: shape.options.map(change) };
    case 'intersection':
      return { ...shape, parts: shape.parts.map(change) };
    case 'object': {
      const properties = Object.entries(shape.properties).map(([key, one]) => [key, change(one)]);
      return {
        ...shape,
        properties: Object.fromEntries(properties),
        additional: shape.additional && change(shape.additional),
        keys: shape.keys && change(shape.keys),
      };
    }
    default:
      return shape;
  }
}
