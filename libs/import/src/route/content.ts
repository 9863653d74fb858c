import { essenceOf, FORM_TYPE, isJsonType, isTypeRange, MULTIPART_TYPE } from '@tenon/core';
import { impliedSchema, nodeOf, type Node } from '@tenon/loader';
import type { Shape } from '@tenon/schema';
import { targetShape } from '../schema/shapes';
import { describedBy, type RouteContext } from './context';

/** A body in one media type. */
export interface Media {
  type: string;
  node: Node;
  shape: Shape;
}

const PREFERRED = ['application/json', MULTIPART_TYPE, FORM_TYPE];

function rank(type: string): number {
  const essence = essenceOf(type);
  if (isJsonType(essence)) return essence === PREFERRED[0] ? 0 : 0.5;
  return PREFERRED.includes(essence) ? PREFERRED.indexOf(essence) : PREFERRED.length;
}

/** The bodies of a request or response. Those that Tenon encodes come first, as it prefers the first. */
export function readContent(holder: Node, context: RouteContext): Media[] {
  return Object.entries(nodeOf(holder.content))
    .sort(([a], [b]) => rank(a) - rank(b))
    .map(([type, value], index) => {
      const node = nodeOf(value);
      const shape = context.read(node.schema ?? impliedSchema(essenceOf(type)) ?? true);
      const description = index ? undefined : holder.description;
      return { type, node, shape: describedBy(shape, { ...node, description }, context) };
    });
}

export const carriesBytes = ({ type }: Media): boolean => !isJsonType(essenceOf(type));

export function warnIfUnencoded({ type, shape }: Media, context: RouteContext): void {
  const isStructured = /^(object|array|tuple|intersection)$/.test(targetShape(shape).kind);
  if (isStructured && rank(type) === PREFERRED.length && !isTypeRange(type))
    context.warn(`Tenon does not turn objects into ${essenceOf(type)} or back`);
}
