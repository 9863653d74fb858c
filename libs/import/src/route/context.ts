import { nodeOf, type Node } from '@tenon/loader';
import type { Shape } from '@tenon/schema';
import type { Code } from '../code/code';
import { textOf } from '../schema/annotations';
import type { Use } from '../schema/plan';
import type { Role } from '../schema/write-zod';
import type { Warn } from '../warnings';

/** What the parts of a route are written with. */
export interface RouteContext {
  warn: Warn;
  follow(value: unknown): Node;
  read(schema: unknown): Shape;
  /** A long schema is declared above the routers, under the route's name and this `noun`. */
  write(shape: Shape, use: Use, role: Role & { needsId?: boolean }, noun?: string): Code;
  /** The name of an export of `tenon-rest`, which the output then imports. */
  imported(name: 'eventStream' | 'withHeaders'): string;
}

/** A shape with what the parameter, header or media type around its schema says of it. */
export function describedBy(shape: Shape, holder: Node, context: RouteContext): Shape {
  const examples = Object.entries(nodeOf(holder.examples)).map(([name, example]) => {
    const { summary, description, value } = context.follow(example);
    return [name, { summary, description, value }];
  });
  return {
    ...shape,
    description: textOf(holder.description) ?? shape.description,
    meta: {
      ...shape.meta,
      ...(holder.deprecated === true && { deprecated: true }),
      ...(holder.example !== undefined && { example: holder.example }),
      mediaExamples: Object.fromEntries(examples),
    },
  };
}
